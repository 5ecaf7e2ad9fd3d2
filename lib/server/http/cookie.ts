import { stringifySetCookie } from "cookie";
import { servedOverHttps } from "./origin";

/** A `Set-Cookie` value with the attributes that all of our cookies have. `maxAge` is in seconds. */
export function cookieHeader(
  name: string,
  value: string,
  maxAge: number,
  { path = "/", httpOnly = true } = {},
): string {
  return stringifySetCookie({ name, value, path, maxAge, sameSite: "lax", httpOnly, secure: servedOverHttps() });
}
