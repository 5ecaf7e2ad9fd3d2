import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Select } from "@/components/ui/select";
import { TextField } from "@/components/ui/text-field";
import { newId } from "@/lib/autosave/ids";
import type { Transport } from "@/lib/autosave/transport";
import type { Settings } from "@/lib/content/web-part-node";
import type { Field } from "@/lib/content/web-parts/define/kind";
import styles from "./dialog.module.css";
import { FileField } from "./file-field";
import { ROW_KEY, UNCHOSEN, writeWords } from "./form-values";
import { PageField } from "./page-field";

export interface WebPartFormProps {
  fields: Field[];
  form: Settings;
  /** Takes a function, because an upload ends long after the form that started it was drawn. */
  update: (change: (form: Settings) => Settings) => void;
  transport: Transport;
  onUploads: (change: number) => void;
}

/** The form for some stored settings. A list that must have items starts with a blank one. */
export function formOf(fields: Field[], settings: Settings): Settings {
  const lists = fields.flatMap(({ type, name, required }) => {
    if (type !== "list") return [];
    const items = (settings[name] ?? (required ? [{}] : [])) as Settings[];
    return [[name, items.map((item) => ({ ...item, [ROW_KEY]: newId() }))]];
  });
  return { ...settings, ...Object.fromEntries(lists) };
}

function List({ field, form, update, ...shared }: WebPartFormProps & { field: Field & { type: "list" } }): ReactNode {
  const items = form[field.name] as Settings[];
  const change = (next: (items: Settings[]) => Settings[]): void =>
    update((now) => ({ ...now, [field.name]: next(now[field.name] as Settings[]) }));
  const move = (from: number, to: number): void =>
    change((now) => now.toSpliced(from, 1).toSpliced(to, 0, now[from] as Settings));
  return (
    <div className={styles.list}>
      {items.map((item, index) => {
        const name = `${field.item} ${index + 1}`;
        const key = String(item[ROW_KEY]);
        return (
          <fieldset key={key} className={styles.item}>
            <legend>{name}</legend>
            <div className={styles.itemButtons}>
              <Button
                size="small"
                aria-label={`Move ${name} up`}
                isDisabled={index === 0}
                onPress={() => move(index, index - 1)}
              >
                <ArrowUp size={14} aria-hidden />
              </Button>
              <Button
                size="small"
                aria-label={`Move ${name} down`}
                isDisabled={index === items.length - 1}
                onPress={() => move(index, index + 1)}
              >
                <ArrowDown size={14} aria-hidden />
              </Button>
              <Button
                size="small"
                aria-label={`Remove ${name}`}
                onPress={() => change((now) => now.toSpliced(index, 1))}
              >
                <Trash2 size={14} aria-hidden />
              </Button>
            </div>
            <WebPartForm
              {...shared}
              fields={field.fields}
              form={item}
              update={(next) => change((now) => now.map((one) => (one[ROW_KEY] === key ? next(one) : one)))}
            />
          </fieldset>
        );
      })}
      <Button onPress={() => change((now) => [...now, { [ROW_KEY]: newId() }])}>
        <Plus size={16} aria-hidden /> Add a {field.item}
      </Button>
    </div>
  );
}

function Control(props: WebPartFormProps & { field: Field }): ReactNode {
  const { field, form, update, transport, onUploads } = props;
  const { name, label, hint } = field;
  const value = form[name];
  const set = (next: unknown): void => update((now) => ({ ...now, [name]: next }));
  switch (field.type) {
    case "toggle":
      return (
        <Checkbox isSelected={Boolean(value ?? field.default)} onChange={set}>
          {label}
        </Checkbox>
      );
    case "choice": {
      // The list needs a key for the choice that stores nothing.
      const options = Object.entries(field.options).map(([key, words]) => ({ value: key || "-", label: words }));
      return (
        <Select
          label={label}
          options={options}
          value={String(value ?? options[0]?.value)}
          onChange={(key) => set(key === "-" ? undefined : key)}
        />
      );
    }
    case "page": {
      const { orAddress } = field;
      return (
        <PageField
          {...{ transport, label, hint }}
          pageId={typeof value === "string" ? value : undefined}
          address={orAddress && String(form[orAddress] ?? "")}
          onChange={({ pageId, address }) =>
            orAddress
              ? update((now) => ({ ...now, [name]: pageId, [orAddress]: address }))
              : set(address?.trim() ? UNCHOSEN : pageId)
          }
        />
      );
    }
    case "file":
      return (
        <FileField
          {...{ transport, label, hint, onUploads }}
          accept={field.accept}
          mediaId={value as string | undefined}
          onChange={set}
        />
      );
    case "list":
      return <List {...props} field={field} />;
    default: {
      const isNumber = field.type === "number";
      const typed = Array.isArray(value) ? writeWords(value) : String(value ?? (isNumber ? field.default : ""));
      return (
        <TextField
          label={label}
          description={hint}
          inputMode={isNumber ? "numeric" : undefined}
          autoComplete="off"
          value={typed}
          onChange={set}
        />
      );
    }
  }
}

/** The controls for any kind of web part, from the fields that it declares. */
export function WebPartForm(props: WebPartFormProps): ReactNode {
  return (
    <div className={styles.fields}>
      {props.fields.map((field) => (
        <div key={field.name} data-type={field.type}>
          <Control {...props} field={field} />
        </div>
      ))}
    </div>
  );
}
