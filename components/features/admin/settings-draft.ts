import {
  type EditableSettings,
  editableSettingsSchema,
  SETTING_NAMES,
  type SettingName,
} from "@/lib/publishing/site-settings";

/** The settings as the form holds them: numbers are still what was typed. */
export type SettingsDraft = Omit<EditableSettings, "keepMajors" | "keepDraftsOfMajors"> & {
  keepMajors: string;
  keepDraftsOfMajors: string;
};

export type DraftErrors = Partial<Record<SettingName, string>>;

export function draftOf(settings: EditableSettings): SettingsDraft {
  const { keepMajors, keepDraftsOfMajors } = settings;
  return { ...settings, keepMajors: String(keepMajors ?? ""), keepDraftsOfMajors: String(keepDraftsOfMajors ?? "") };
}

// Digits only: Number would read "1.000", which is a thousand to many, as 1.
export function typedCount(text: string): number | null {
  if (text.trim() === "") return null;
  return /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
}

export function readDraft(draft: SettingsDraft): { wanted?: EditableSettings; errors: DraftErrors } {
  const { data, error } = editableSettingsSchema.safeParse({
    ...draft,
    keepMajors: typedCount(draft.keepMajors),
    keepDraftsOfMajors: typedCount(draft.keepDraftsOfMajors),
  });
  const errors = Object.fromEntries(error?.issues.map(({ path, message }) => [path[0], `${message}.`]) ?? []);
  return { wanted: data, errors };
}

/** What the admin has changed since `base`. */
export function editsOf(draft: SettingsDraft, base: EditableSettings): Partial<SettingsDraft> {
  const shown = draftOf(base);
  return Object.fromEntries(
    SETTING_NAMES.flatMap((name) => (draft[name] === shown[name] ? [] : [[name, draft[name]]])),
  );
}
