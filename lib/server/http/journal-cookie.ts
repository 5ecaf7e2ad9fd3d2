import { cookieHeader } from "./cookie";

/** Marks a browser in which an editor was opened. Its journal still matters to an author who has become a reader. */
export const JOURNAL_MARK = "holdfast-journal=1";

const LASTS_SECONDS = 90 * 24 * 60 * 60;

export function journalCookie(): string {
  return cookieHeader(JOURNAL_MARK, LASTS_SECONDS);
}
