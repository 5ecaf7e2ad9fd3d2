import { siteOrigin } from "../site/settings";

/** True for the configured origin, and for whichever name the browser reached this server by. */
export function isOwnOrigin(origin: string, headers: Headers): boolean {
  return origin === siteOrigin() || (URL.canParse(origin) && new URL(origin).host === headers.get("host"));
}

/** Programs send no `Origin`; browsers always do on a write. */
export function comesFromThisSite(headers: Headers): boolean {
  const origin = headers.get("origin");
  return origin === null || isOwnOrigin(origin, headers);
}
