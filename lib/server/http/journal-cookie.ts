import { servedOverHttps } from "../auth/origin";

/** Marks a browser in which an editor was opened. Its journal still matters to an author who has become a reader. */
export const JOURNAL_MARK = "holdfast-journal=1";

const LASTS_SECONDS = 90 * 24 * 60 * 60;

export function journalCookie(): string {
  const secure = servedOverHttps() ? "; Secure" : "";
  return `${JOURNAL_MARK}; Path=/; Max-Age=${LASTS_SECONDS}; SameSite=Lax; HttpOnly${secure}`;
}
