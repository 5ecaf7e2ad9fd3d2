import { parseCookie } from "cookie";
import { JOURNAL_COOKIE, JOURNAL_COOKIE_SECONDS } from "@/lib/publishing/journal-cookie";
import { cookieHeader } from "./cookie";

/** Not `HttpOnly`: it holds no secret, and the script that finds the journal empty removes it. */
export function journalCookie(): string {
  return cookieHeader(JOURNAL_COOKIE, "1", JOURNAL_COOKIE_SECONDS, { httpOnly: false });
}

export function mayHaveJournal(cookies: string): boolean {
  return JOURNAL_COOKIE in parseCookie(cookies);
}
