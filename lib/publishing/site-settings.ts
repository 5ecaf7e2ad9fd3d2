import type { output as Output } from "zod/mini";
import {
  _default,
  boolean,
  gte,
  int,
  literal,
  lte,
  minLength,
  nullable,
  object,
  oneOf,
  pipe,
  record,
  string,
  transform,
  unknown,
} from "@/lib/publishing/small-zod";
import { textSchema } from "./text";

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
const kept = nullable(int(keptError).check(gte(1, keptError), lte(MAX_KEPT, keptError)));

/** The settings that an admin may change. */
export const editableSettingsSchema = object({
  title: textSchema("The site title", 80).check(minLength(1, "The site title is required")),
  uiVersion: literal([3, 4], "must be 3 or 4"),
  anyoneMayRead: boolean(),
  requireCheckOut: boolean(),
  requireApproval: boolean(),
  keepMajors: kept,
  keepDraftsOfMajors: kept,
  timeZone: pipe(
    pipe(
      textSchema("The time zone", 64),
      transform((name) => knownTimeZone(name.replaceAll(" ", "_"))),
    ),
    string("Enter a time zone by its IANA name, such as Europe/London"),
  ),
});
export type EditableSettings = Output<typeof editableSettingsSchema>;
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

export const settingsRequestSchema = object({
  /** What the admin was shown. Only what differs from it is written. */
  base: record(oneOf(SETTING_NAMES), unknown()),
  wanted: editableSettingsSchema,
  /** How many versions the admin has agreed to lose. */
  confirmedRemovals: _default(int().check(gte(0)), 0),
});

export type SettingsAnswer =
  | { result: "saved"; removed: number }
  | { result: "confirm"; removals: number }
  | { result: "clash"; names: SettingName[]; current: EditableSettings };
