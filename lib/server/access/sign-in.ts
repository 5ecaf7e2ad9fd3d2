import { createHmac, timingSafeEqual } from "node:crypto";
import { getSessionCookie } from "better-auth/cookies";
import type { Viewer } from "@/lib/publishing/access";
import { sharedQuery } from "../shared-connection";
import { siteSecret } from "../site/secrets";
import { sha256 } from "../tokens";
import { VIEWER_COLUMNS, type ViewerRow, viewerFromRow } from "./load-viewer";

export interface SignIn {
  user: Viewer;
  sessionId: string;
  /** The hash of the digest that was asked about, if it is unexpired and belongs to this sign-in. */
  digestHash: string | null;
  /** The notice may be about a page that they can no longer see. */
  hasUnreadNotice: boolean;
}

/** Without one, the sender is certainly signed out. */
export function hasSessionCookie(headers: Headers): boolean {
  return Boolean(getSessionCookie(headers));
}

async function sessionToken(headers: Headers): Promise<string | null> {
  const [token, signature] = getSessionCookie(headers)?.split(".") ?? [];
  if (!token || !signature) return null;
  const expected = createHmac("sha256", await siteSecret("auth"))
    .update(token)
    .digest();
  const given = Buffer.from(signature.replaceAll("%2B", "+").replaceAll("%2F", "/").replaceAll("%3D", "="), "base64");
  return given.length === expected.length && timingSafeEqual(given, expected) ? token : null;
}

/** Reads better-auth's cookie and asks the database every time, so a changed role or disabled account applies at once. */
export async function currentSignIn(headers: Headers, digest?: unknown): Promise<SignIn | null> {
  const token = await sessionToken(headers);
  if (!token) return null;
  const rows = await sharedQuery<ViewerRow & Omit<SignIn, "user">>("signIn", {
    name: "sign-in",
    text: `
      SELECT s.id AS "sessionId", d.hash AS "digestHash",
        EXISTS (SELECT FROM "Notice" n WHERE n."userId" = u.id AND n."readAt" IS NULL) AS "hasUnreadNotice",
        ${VIEWER_COLUMNS}
      FROM "Session" s JOIN "User" u ON u.id = s."userId"
        LEFT JOIN "RequestDigest" d ON d.hash = $2 AND d."sessionId" = s.id AND d."expiresAt" > now()
      WHERE s.token = $1 AND s."expiresAt" > now() AND NOT u.disabled`,
    values: [token, typeof digest === "string" ? sha256(digest) : null],
  });
  if (!rows[0]) return null;
  const { sessionId, digestHash, hasUnreadNotice, ...user } = rows[0];
  return { user: await viewerFromRow(user), sessionId, digestHash, hasUnreadNotice };
}
