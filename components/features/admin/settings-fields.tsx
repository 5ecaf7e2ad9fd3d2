import { type ReactNode, useId } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Group } from "@/components/ui/group";
import { RadioGroup } from "@/components/ui/radio-group";
import { TextField, type TextFieldProps } from "@/components/ui/text-field";
import { counted } from "@/components/ui/wording";
import { SETTING_LABELS } from "@/lib/publishing/site-settings";
import type { WorkUnderWay } from "@/lib/server/admin/settings";
import type { DraftErrors, SettingsDraft } from "./settings-draft";

export const READERS = [
  { value: "anyone", label: "Anyone", description: "Published pages need no sign-in." },
  { value: "signed-in", label: "Only people who sign in", description: "Everyone else is asked to sign in first." },
] as const;

const UIS = [
  { value: "4", label: "Ribbon", description: "Tabs of commands, as in SharePoint 2010." },
  { value: "3", label: "Console", description: "Menus and a toolbar, as in SharePoint 2007." },
] as const;

export interface SettingsFieldsProps {
  draft: SettingsDraft;
  errors: DraftErrors;
  work: WorkUnderWay;
  timeZones: string[];
  onChange: (change: Partial<SettingsDraft>) => void;
}

export function SettingsFields({ draft, errors, work, timeZones, onChange }: SettingsFieldsProps): ReactNode {
  const zonesId = useId();
  const text = (name: "title" | "timeZone" | "keepMajors" | "keepDraftsOfMajors"): TextFieldProps => ({
    label: SETTING_LABELS[name],
    value: draft[name],
    error: errors[name],
    autoComplete: "off",
    onChange: (value) => onChange({ [name]: value }),
  });
  return (
    <>
      <Group title="Site" about="How the site presents itself, and to whom.">
        <TextField {...text("title")} isRequired />
        <TextField
          {...text("timeZone")}
          list={zonesId}
          description="Times are shown and entered in it. What is already scheduled keeps its moment."
        />
        <datalist id={zonesId}>
          {timeZones.map((zone) => (
            <option key={zone} value={zone} />
          ))}
        </datalist>
        <RadioGroup
          label={SETTING_LABELS.anyoneMayRead}
          options={READERS}
          value={draft.anyoneMayRead ? "anyone" : "signed-in"}
          onChange={(value) => onChange({ anyoneMayRead: value === "anyone" })}
        />
      </Group>
      <Group title="Authoring" about="Changing these strands no work. Wiki pages never need check-out or approval.">
        <Checkbox
          isSelected={draft.requireCheckOut}
          onChange={(requireCheckOut) => onChange({ requireCheckOut })}
          description={`One author at a time edits a page. Switched off, check-outs stay until they are checked in (${counted(work.checkedOut, "page")} now). Switched on, someone already editing keeps their text and is asked to check out.`}
        >
          {SETTING_LABELS.requireCheckOut}
        </Checkbox>
        <Checkbox
          isSelected={draft.requireApproval}
          onChange={(requireApproval) => onChange({ requireApproval })}
          description={`Authors submit, and approvers publish. Switched off, what is waiting can still be approved, rejected or published (${counted(work.pending, "page")} now). Switched on, what is live or scheduled stays so.`}
        >
          {SETTING_LABELS.requireApproval}
        </Checkbox>
        <RadioGroup
          label={SETTING_LABELS.uiVersion}
          options={UIS}
          value={draft.uiVersion === 3 ? "3" : "4"}
          onChange={(value) => onChange({ uiVersion: value === "3" ? 3 : 4 })}
        />
      </Group>
      <Group
        title="Version history"
        about="A page's live, latest, pending, scheduled and rejected versions are always kept. You are asked before a change removes any."
      >
        <TextField
          {...text("keepMajors")}
          inputMode="numeric"
          placeholder="All"
          description="For each page, counted from the newest. Empty keeps all."
        />
        <TextField
          {...text("keepDraftsOfMajors")}
          inputMode="numeric"
          placeholder="All"
          description="With 1, only the drafts since a page was last published. Empty keeps all."
        />
      </Group>
    </>
  );
}
