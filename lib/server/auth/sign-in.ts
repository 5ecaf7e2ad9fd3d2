import { createHmac, timingSafeEqual } from "node:crypto";
import { getSessionCookie } from "better-auth/cookies";
import type { User } from "@/lib/publishing/people";
import { db } from "../db";
import { siteSecret } from "../site/secrets";

export interface SignIn {
  user: User;
  sessionId: string;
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

/** Reads better-auth's cookie and asks the database every time, so a changed role or a disabled account bites at once. */
export async function currentSignIn(headers: Headers): Promise<SignIn | null> {
  const token = await sessionToken(headers);
  if (!token) return null;
  const [row] = await db().$queryRaw<(User & { sessionId: string })[]>`
    SELECT s.id AS "sessionId", u.id, u.name, u.email, u.role::text
    FROM "Session" s JOIN "User" u ON u.id = s."userId"
    WHERE s.token = ${token} AND s."expiresAt" > now() AND NOT u.disabled`;
  if (!row) return null;
  const { sessionId, ...user } = row;
  return { user, sessionId };
}
