import { JOURNAL_COOKIE, JOURNAL_COOKIE_SECONDS } from "@/lib/publishing/journal-cookie";
import type { JournalStore } from "./types";

/** The `cookie` package would add nearly 2 KB to the editor's first download, and nothing here needs encoding. */
function setCookie(seconds: number): void {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP
  document.cookie = `${JOURNAL_COOKIE}=1; Path=/; Max-Age=${seconds}; SameSite=Lax${secure}`;
}

/** Opening an editor sets the cookie, but another tab may have removed it since. */
export function markBrowser(): void {
  try {
    // Do not overwrite the server's cookie, because Safari keeps one set by a script for only a week.
    if (!document.cookie.split("; ").includes(`${JOURNAL_COOKIE}=1`)) setCookie(JOURNAL_COOKIE_SECONDS);
  } catch {
    // Where cookies are blocked, nobody is signed in.
  }
}

/** Removes the cookie unless anyone has unsent work in this browser. It stays if the journal cannot be read. */
export async function unmarkIfEmpty(store: Pick<JournalStore, "heads">): Promise<void> {
  const isEmpty = async (): Promise<boolean> => (await store.heads().catch(() => null))?.length === 0;
  if (!(await isEmpty())) return;
  setCookie(0);
  // An editor in another tab may have written just now, and found the cookie still there.
  if (!(await isEmpty())) markBrowser();
}
