import { createHash, randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { servedOverHttps } from "@/lib/server/auth/origin";

const POLICY = "content-security-policy";

// Styles may be inline because React and the editor set them so; stored content cannot hold any.
const policyWith = (scripts: string): string =>
  `default-src 'self'; script-src 'self' ${scripts}; style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; ` +
  "connect-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

/** Sets the usual protective headers. Next.js reads the nonce from the request's policy, and puts it on its own scripts. */
export function secure(request: IncomingMessage, response: ServerResponse): void {
  const policy = policyWith(`'nonce-${randomBytes(16).toString("base64")}'`);
  request.headers[POLICY] = policy;
  response.setHeader(POLICY, policy);
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("x-frame-options", "SAMEORIGIN");
  response.setHeader("referrer-policy", "same-origin");
  response.setHeader("permissions-policy", "camera=(), microphone=(), geolocation=()");
  if (servedOverHttps()) {
    response.setHeader("strict-transport-security", "max-age=31536000");
    response.setHeader("cross-origin-opener-policy", "same-origin");
  }
}

/** A nonce that is sent twice is no secret, so a stored page's policy names the scripts that had it by their hashes. */
export function policyForStoredPage(policy: string, html: Buffer): string {
  const nonce = `nonce="${/'nonce-([^']+)'/.exec(policy)?.[1]}"`;
  const hashes = [...html.toString().matchAll(/<script([^>]*)>(.*?)<\/script>/gs)]
    .filter(([, attributes, code]) => code !== "" && attributes?.includes(nonce))
    .map(([, , code = ""]) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`);
  return policyWith([...new Set(hashes)].join(" "));
}
