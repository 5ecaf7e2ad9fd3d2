import { type SetCookie, stringifySetCookie } from "cookie";
import { servedOverHttps } from "./origin";

/** A `Set-Cookie` value with the attributes that our cookies usually have. `maxAge` is in seconds. */
export function cookieHeader(name: string, value: string, maxAge: number, overrides: Partial<SetCookie> = {}): string {
  const usual = { path: "/", sameSite: "lax", httpOnly: true, secure: servedOverHttps() } as const;
  return stringifySetCookie({ name, value, maxAge, ...usual, ...overrides });
}
