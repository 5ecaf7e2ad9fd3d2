import type { ReactNode } from "react";
import { Label, Radio, RadioGroup } from "react-aria-components";
import field from "@/components/ui/field.module.css";
import { Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import type { Transport } from "@/lib/autosave/transport";
import { LAYOUTS, layoutOf } from "@/lib/content/layouts";
import type { TemplateSummary } from "@/lib/publishing/templates";
import styles from "./start-picker.module.css";

/** An empty page in a layout, or a template. */
export type Start = TemplateSummary & { isTemplate?: true };

export const EMPTY_STARTS: Start[] = LAYOUTS.map(({ id, label, description, arrangement }) => ({
  id,
  label,
  description,
  layout: id,
  outline: arrangement.listsChildren ? ["paragraph", "columns"] : Array(5).fill("paragraph"),
  isPage: false,
}));

function Thumbnail({ layout, outline }: Start): ReactNode {
  return (
    <span className={styles.thumbnail} data-picture={layoutOf(layout).arrangement.picture} aria-hidden>
      <b />
      <i />
      {outline.map((type, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes
        <u key={index} data-block={type} />
      ))}
    </span>
  );
}

interface StartPickerProps {
  transport: Transport;
  /** The content comes from elsewhere, so templates are not offered. */
  layoutsOnly: boolean;
  value: Start;
  onChange: (start: Start) => void;
}

export function StartPicker({ transport, layoutsOnly, value, onChange }: StartPickerProps): ReactNode {
  const loaded = useRead(transport, "/api/templates");
  const templates = loaded?.outcome === "ok" && !layoutsOnly ? loaded.templates : [];
  const starts: Start[] = [
    ...EMPTY_STARTS,
    ...templates.map((template) => ({ ...template, isTemplate: true as const })),
  ];
  return (
    <RadioGroup
      className={field.field}
      value={value.id}
      onChange={(chosen) => onChange(starts.find(({ id }) => id === chosen) ?? value)}
    >
      <Label className={field.label}>Layout or template</Label>
      <div className={styles.starts}>
        {starts.map((start) => (
          <Radio key={start.id} value={start.id} className={styles.start}>
            <Thumbnail {...start} />
            <bdi>{start.label}</bdi>
          </Radio>
        ))}
      </div>
      <p className={field.description} aria-live="polite">
        {value.description || "A copy of that page."}
      </p>
      {loaded && loaded.outcome !== "ok" && (
        <Notice tone="warning">The templates could not be loaded. {loaded.message}</Notice>
      )}
    </RadioGroup>
  );
}
