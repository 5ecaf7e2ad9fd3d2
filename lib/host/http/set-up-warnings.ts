import type { IncomingHttpHeaders } from "node:http";
import { log } from "@/lib/server/log";
import { siteOrigin } from "@/lib/server/site/settings";

/**
 * A site behind a proxy works without `--url` and `--trust-proxy`, but not safely, and only a request can show that
 * they are missing. The returned function takes the headers of each accepted write, and logs each mistake once.
 */
export function setUpWarnings(): (headers: IncomingHttpHeaders, forwardedForIsIgnored: boolean) => void {
  const given = new Set<string>();
  const warn = (details: object, message: string): void => {
    if (!given.has(message)) log.warn(details, message);
    given.add(message);
  };
  return ({ origin }, forwardedForIsIgnored) => {
    const url = siteOrigin();
    if (origin !== undefined && origin !== url && origin.replace("//localhost", "//127.0.0.1") !== url) {
      warn(
        { origin, url },
        "people open the site at another address than --url, which decides links and secure cookies",
      );
    }
    if (forwardedForIsIgnored) {
      warn({}, "a proxy forwards requests that --trust-proxy does not cover, so all its users share one sign-in limit");
    }
  };
}
