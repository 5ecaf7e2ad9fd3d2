import { type AriaAttributes, type KeyboardEvent, type ReactNode, useContext } from "react";
import { EditLinkContext } from "@/components/authoring/commands/edit-link";
import { useEditSession, useSessionState } from "@/components/authoring/session/session-context";
import { classNames } from "@/components/ui/class-names";
import { DateInput } from "@/components/ui/date-input";
import type { FieldName, PageFields } from "@/lib/content/fields";
import { errorId, FieldFrame, inputId, isReadOnly, isRequired } from "./field-frame";
import styles from "./fields.module.css";

type TextFieldName = { [Name in FieldName]-?: PageFields[Name] extends string ? Name : never }[FieldName];

interface InputProps extends AriaAttributes {
  id: string;
  value: string;
  readOnly: boolean;
  required: boolean;
}

function useInput(name: TextFieldName): InputProps {
  const invalid = useSessionState(({ errors }) => name in errors);
  return {
    id: inputId(name),
    value: useSessionState(({ fields }) => fields?.[name] ?? ""),
    readOnly: useSessionState(isReadOnly),
    required: useSessionState((state) => isRequired(state, name)),
    "aria-invalid": invalid,
    "aria-describedby": invalid ? errorId(name) : undefined,
  };
}

/** A text box in the layout's own font, which wraps and grows as the text does for readers. */
export function PlainTextField({ name, multiline }: { name: TextFieldName; multiline?: boolean }): ReactNode {
  const session = useEditSession();
  const link = useContext(EditLinkContext);
  const input = useInput(name);

  const goOnAtEnter = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    link?.richText.get().editor?.view.focus();
  };

  return (
    <FieldFrame name={name}>
      <div className={classNames(styles.box, styles.growing)} data-text={input.value}>
        <textarea
          {...input}
          rows={1}
          dir="auto"
          autoComplete="off"
          onKeyDown={multiline ? undefined : goOnAtEnter}
          onChange={({ target: { value } }) => session.edit({ [name]: multiline ? value : value.replace(/\n/g, " ") })}
        />
      </div>
    </FieldFrame>
  );
}

export function DateField({ name }: { name: TextFieldName }): ReactNode {
  const session = useEditSession();
  const input = useInput(name);
  return (
    <FieldFrame name={name}>
      <DateInput
        {...input}
        type="date"
        max="9999-12-31"
        className={classNames(styles.box, styles.date)}
        onChange={({ target: { value } }) => session.edit({ [name]: value })}
      />
    </FieldFrame>
  );
}
