"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { SLOW_COMMAND, useIsReady, useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { SaveFooter } from "@/components/ui/save-footer";
import { counted } from "@/components/ui/wording";
import {
  describeSetting,
  type EditableSettings,
  SETTING_LABELS,
  type SettingName,
} from "@/lib/publishing/site-settings";
import { type DraftErrors, draftOf, editsOf, readDraft } from "./settings-draft";
import { SettingsFields, type SettingsFieldsProps } from "./settings-fields";

export interface SettingsFormProps extends Pick<SettingsFieldsProps, "work" | "timeZones"> {
  userId: string;
  settings: EditableSettings;
}

export function SettingsForm({ userId, settings, ...fields }: SettingsFormProps): ReactNode {
  const transport = useTransport(userId);
  const ready = useIsReady();
  const [base, setBase] = useState(settings);
  const [draft, setDraft] = useState(draftOf(settings));
  const [errors, setErrors] = useState<DraftErrors>({});
  const [problem, setProblem] = useState<string | null>(null);
  const [removals, setRemovals] = useState(0);
  const [pending, setPending] = useState(false);

  const showClash = (names: SettingName[], current: EditableSettings): void => {
    const theirs = names.map((name) => `${SETTING_LABELS[name]} is now ${describeSetting(name, current[name])}`);
    setDraft({ ...draftOf(current), ...editsOf(draft, base) });
    setBase(current);
    setProblem(
      `Nothing was saved, because another admin has changed the same meanwhile: ${theirs.join("; ")}. Save again to replace that with yours.`,
    );
  };

  /** Resolves with null once the screen is reloading. */
  const save = async (confirmedRemovals: number): Promise<string | null> => {
    const { wanted } = readDraft(draft);
    if (!wanted) return "Correct the settings first.";
    const answer = await transport.write("/api/admin/settings", { base, wanted, confirmedRemovals }, SLOW_COMMAND);
    if (answer.outcome === "ok" && answer.result === "saved") {
      const removed = answer.removed > 0 ? `, and ${counted(answer.removed, "version")} removed` : "";
      return reloadSaying(`Settings saved${removed}.`);
    }
    setRemovals(answer.outcome === "ok" && answer.result === "confirm" ? answer.removals : 0);
    if (answer.outcome !== "ok") setProblem(answer.message);
    else if (answer.result === "clash") showClash(answer.names, answer.current);
    return "The number has grown since you were asked. Confirm it again.";
  };

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (pending) return;
    const read = readDraft(draft);
    const invalid = (Object.keys(read.errors) as SettingName[]).map((name) => SETTING_LABELS[name]);
    setErrors(read.errors);
    setProblem(read.wanted ? null : `Nothing was saved. Correct the marked fields: ${invalid.join("; ")}.`);
    if (!read.wanted) return;
    setPending(true);
    setPending((await save(0)) === null);
  };

  return (
    <form noValidate onSubmit={submit}>
      <fieldset disabled={!ready}>
        <SettingsFields
          {...fields}
          draft={draft}
          errors={errors}
          onChange={(change) => setDraft({ ...draft, ...change })}
        />
        <SaveFooter
          label="Save settings"
          problem={problem}
          isPending={pending}
          isUnsaved={removals === 0 && Object.keys(editsOf(draft, base)).length > 0}
        />
      </fieldset>
      {removals > 0 && (
        <CommandDialog
          title={`Remove ${counted(removals, "version")}?`}
          confirm="Save and remove"
          danger
          action={() => save(removals)}
          onClose={() => setRemovals(0)}
        >
          <p>
            These settings remove {counted(removals, "old version")} now, and more as pages are published. This cannot
            be undone. What readers see and what authors are working on is not touched.
          </p>
        </CommandDialog>
      )}
    </form>
  );
}
