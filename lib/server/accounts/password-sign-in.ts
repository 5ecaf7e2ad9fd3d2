import { parseCookie } from "cookie";
import * as z from "zod/mini";
import { SIGN_IN_PROBLEMS } from "@/lib/publishing/sign-in-problems";
import { addressOf } from "../http/address";
import { cookieHeader } from "../http/cookie";
import { getSettings } from "../site/settings";
import { newToken } from "../tokens";
import { FAMILIAR_MS, tryPassword } from "./attempts";
import { callAuth, getAuth } from "./better-auth";

/** better-auth takes more, such as an address to redirect to. None of it is passed on. */
export const credentialsSchema = z.object({
  email: z.string().check(z.trim(), z.maxLength(254)),
  password: z.string().check(z.maxLength(1000)),
  rememberMe: z.optional(z.boolean()),
});

/** It grants no access. It gives a browser that has signed in before its own count of wrong passwords. */
const BROWSER_COOKIE = "holdfast-browser";

/** better-auth's answer, within the sign-in limits. */
export async function signInWithPassword(
  headers: Headers,
  credentials: z.output<typeof credentialsSchema>,
): Promise<Response> {
  if (!(await getSettings()).allowPasswords) {
    return Response.json({ code: "PASSWORDS_OFF", message: SIGN_IN_PROBLEMS["passwords-off"] }, { status: 403 });
  }
  const sent = parseCookie(headers.get("cookie") ?? "")[BROWSER_COOKIE] ?? "";
  const browser = /^[\w-]{43}$/.test(sent) ? sent : newToken();
  const answer = await tryPassword(
    { email: credentials.email, address: addressOf(headers), browser },
    async () => callAuth(await getAuth(), "/sign-in/email", headers, credentials),
    ({ ok, status }) => ok || (status === 401 ? false : null),
  );
  if (answer.ok) {
    answer.headers.append("Set-Cookie", cookieHeader(BROWSER_COOKIE, browser, FAMILIAR_MS / 1000, { path: "/api" }));
  }
  return answer;
}
