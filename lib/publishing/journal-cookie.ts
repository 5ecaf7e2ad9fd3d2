/** Marks a browser in which an editor was opened. Its journal still matters to an author who has become a reader. */
export const JOURNAL_MARK = "holdfast-journal=1";

export function journalCookie(isSecure: boolean): string {
  return `${JOURNAL_MARK}; Path=/; Max-Age=${90 * 24 * 60 * 60}; SameSite=Lax${isSecure ? "; Secure" : ""}`;
}
