import { type ReactNode, type SyntheticEvent, useId } from "react";
import { DateInput } from "@/components/ui/date-input";
import field from "@/components/ui/field.module.css";
import { formatOffset } from "@/components/ui/format-time";
import { RadioGroup } from "@/components/ui/radio-group";
import { readWallTime, type WallTime } from "@/lib/publishing/wall-time";

export interface TimeEntry extends WallTime {
  /** The input reports a half-typed time as empty, which must not be taken for "none". */
  partial?: boolean;
}

export interface TimeFieldProps {
  label: string;
  description: string;
  error: string | null;
  timeZone: string;
  autoFocus: boolean;
  value: TimeEntry;
  onChange: (value: TimeEntry) => void;
}

export function TimeField(props: TimeFieldProps): ReactNode {
  const { label, description, error, timeZone, autoFocus, value, onChange } = props;
  const id = useId();
  const reading = readWallTime(value.local, timeZone);
  const read = ({ currentTarget: input }: SyntheticEvent<HTMLInputElement>): void => {
    const partial = input.validity.badInput;
    if (input.value !== value.local || partial !== Boolean(value.partial)) {
      onChange({ local: input.value, occurrence: null, partial });
    }
  };
  return (
    <div className={field.field}>
      <label htmlFor={id} className={field.label}>
        {label}
      </label>
      <DateInput
        id={id}
        type="datetime-local"
        autoFocus={autoFocus}
        max="9999-12-31T23:59"
        className={field.input}
        aria-invalid={error !== null}
        aria-describedby={`${id}-note`}
        defaultValue={value.local}
        onChange={read}
        onKeyUp={read}
        onBlur={read}
      />
      <p id={`${id}-note`} className={error ? field.error : field.description} aria-live="polite">
        {error ?? description}
      </p>
      {reading.kind === "repeated" && (
        <RadioGroup
          label={`Which ${value.local.slice(11, 16)} do you mean?`}
          options={[
            {
              value: "earlier",
              label: `The first, before the clocks go back (${formatOffset(reading.earlier, timeZone)})`,
            },
            { value: "later", label: `The second, after they go back (${formatOffset(reading.later, timeZone)})` },
          ]}
          value={value.occurrence}
          onChange={(occurrence) => onChange({ ...value, occurrence })}
        />
      )}
    </div>
  );
}
