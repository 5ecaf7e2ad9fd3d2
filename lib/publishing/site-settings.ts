import * as z from "zod/mini";
import { textSchema } from "./requests";

/** The zone's name as Intl spells it, or null. An offset such as +01:00 is no zone: it knows no daylight saving. */
function knownTimeZone(name: string): string | null {
  if (!/^[a-z]/i.test(name)) return null;
  try {
    const resolved = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
    // Intl answers a current name such as Asia/Kolkata with its old one, which the admin would not recognise.
    const isRenamed = name.includes("/") && resolved.toLowerCase() !== name.toLowerCase();
    return isRenamed ? name : resolved;
  } catch {
    return null;
  }
}

const MAX_KEPT = 10_000;
const keptError = `Enter a whole number from 1 to ${MAX_KEPT}, or leave it empty to keep all`;
const kept = z.nullable(z.int(keptError).check(z.gte(1, keptError), z.lte(MAX_KEPT, keptError)));

/** The settings that an admin may change. */
export const editableSettingsSchema = z.object({
  title: textSchema("The site title", 80).check(z.minLength(1, "The site title is required")),
  uiVersion: z.literal([3, 4], "must be 3 or 4"),
  anyoneMayRead: z.boolean(),
  requireCheckOut: z.boolean(),
  requireApproval: z.boolean(),
  keepMajors: kept,
  keepDraftsOfMajors: kept,
  timeZone: z.pipe(
    z.pipe(
      textSchema("The time zone", 64),
      z.transform((name) => knownTimeZone(name.replaceAll(" ", "_"))),
    ),
    z.string("Enter a time zone by its IANA name, such as Europe/London"),
  ),
});
export type EditableSettings = z.output<typeof editableSettingsSchema>;
export type SettingName = keyof EditableSettings;

export const SETTING_LABELS: Record<SettingName, string> = {
  title: "Site title",
  uiVersion: "Default authoring UI",
  anyoneMayRead: "Who may read",
  requireCheckOut: "Require check-out",
  requireApproval: "Require approval",
  keepMajors: "Major versions to keep",
  keepDraftsOfMajors: "Keep drafts for this many major versions",
  timeZone: "Time zone",
};
export const SETTING_NAMES = Object.keys(SETTING_LABELS) as SettingName[];

export function editableSettings(settings: Record<SettingName, unknown>): EditableSettings {
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, settings[name]])) as EditableSettings;
}

export function describeSetting(name: SettingName, value: unknown): string {
  if (name === "anyoneMayRead") return value ? "anyone" : "only people who sign in";
  if (name === "uiVersion") return value === 3 ? "console" : "ribbon";
  if (typeof value === "boolean") return value ? "on" : "off";
  return typeof value === "string" ? `“${value}”` : String(value ?? "all");
}

export const settingsRequestSchema = z.object({
  /** What the admin was shown. Only what differs from it is written. */
  base: z.record(z.enum(SETTING_NAMES), z.unknown()),
  wanted: editableSettingsSchema,
  /** How many versions the admin has agreed to lose. */
  confirmedRemovals: z._default(z.int().check(z.gte(0)), 0),
});

export type SettingsAnswer =
  | { result: "saved"; removed: number }
  | { result: "confirm"; removals: number }
  | { result: "clash"; names: SettingName[]; current: EditableSettings };
