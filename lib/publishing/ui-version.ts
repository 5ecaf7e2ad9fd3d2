/** 3 is the console and 4 the ribbon, after the SharePoint versions that had them. */
export type UiVersion = 3 | 4;

/** Holds one browser's choice, which overrides the site's default. */
export const UI_COOKIE = "holdfast-ui";

export function parseUiVersion(value: string | number | null | undefined): UiVersion | null {
  if (String(value) === "3") return 3;
  return String(value) === "4" ? 4 : null;
}
