import { type ReactNode, useState } from "react";
import { Radio, RadioGroup } from "react-aria-components";
import type { TextContext } from "@/components/authoring/commands/define";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { FormDialog } from "@/components/ui/dialog";
import { ADDED_FIELDS, FIELD_LABELS, type FieldName, type PageFields } from "@/lib/content/fields";
import { LAYOUTS, type Layout, layoutOf } from "@/lib/content/layouts";
import styles from "./dialogs.module.css";

function Thumbnail({ arrangement: { picture, listsChildren } }: Layout): ReactNode {
  return (
    <span className={styles.thumbnail} data-picture={picture} aria-hidden>
      <b />
      {picture !== "none" && <i />}
      <u data-children={listsChildren || undefined} />
    </span>
  );
}

/** The labels of the filled fields that a layout does not show. */
function hiddenFields(fields: PageFields, layout: Layout): string[] {
  return (Object.keys(FIELD_LABELS) as FieldName[])
    .filter((name) => !["layout", ...ADDED_FIELDS].includes(name) && fields[name] && !layout.fields.includes(name))
    .map((name) => FIELD_LABELS[name]);
}

export function LayoutDialog({ context: { session }, onClose }: OpenedDialogProps<TextContext>): ReactNode {
  const fields = session?.state.get().fields;
  const [chosen, setChosen] = useState(layoutOf(fields?.layout ?? "").id);
  if (!session || !fields) return null;
  const hidden = new Intl.ListFormat("en-GB").format(hiddenFields(fields, layoutOf(chosen)));

  const apply = (): void => {
    if (chosen !== fields.layout) session.edit({ layout: chosen });
    onClose();
  };

  return (
    <FormDialog title="Page Layout" confirm="Apply" onClose={onClose} onSubmit={apply}>
      <RadioGroup aria-label="Layout" className={styles.layouts} value={chosen} onChange={setChosen}>
        {LAYOUTS.map((layout) => (
          <Radio key={layout.id} value={layout.id} className={styles.layout} autoFocus={layout.id === fields.layout}>
            <Thumbnail {...layout} />
            <span>
              <strong>{layout.label}</strong> {layout.description}
            </span>
          </Radio>
        ))}
      </RadioGroup>
      <p className={styles.remark} aria-live="polite">
        {hidden ? `Kept, but not shown on the page: ${hidden}.` : "Switching layout loses nothing."}
      </p>
    </FormDialog>
  );
}
