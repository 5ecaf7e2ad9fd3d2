import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { emit } from "../events/emit";
import { accountEvents } from "./events";
import { accountOf, asAdmin } from "./manage-users";

const MAX_LISTED = 100;

export interface ListedSignIn {
  id: string;
  browser: string;
  address: string | null;
  startedAt: string;
  expiresAt: string;
}

// The order matters, because a browser's user agent also names the browsers that it derives from.
const BROWSERS = { Edge: /Edg\w*\//, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = { Windows: /Windows/, Android: /Android/, iOS: /iPhone|iPad/, macOS: /Mac OS/, Linux: /Linux/ };

function browserName(userAgent: string): string {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, pattern]) => pattern.test(userAgent))?.[0],
  );
  if (!browser) return userAgent.slice(0, 60) || "Unknown browser";
  return system ? `${browser} on ${system}` : browser;
}

const current = (userId: string): { userId: string; expiresAt: { gt: Date } } => ({
  userId,
  expiresAt: { gt: new Date() },
});

/** The newest first. */
export async function listSignIns(user: Viewer, userId: string): Promise<{ signIns: ListedSignIn[]; total: number }> {
  requireAbility(user, "administer");
  const where = current(userId);
  const rows = await db().session.findMany({ where, orderBy: { createdAt: "desc" }, take: MAX_LISTED });
  const signIns = rows.map(({ id, userAgent, ipAddress, createdAt, expiresAt }) => ({
    id,
    browser: browserName(userAgent ?? ""),
    address: ipAddress || null,
    startedAt: createdAt.toISOString(),
    expiresAt: expiresAt.toISOString(),
  }));
  return { signIns, total: await db().session.count({ where }) };
}

export const endSignInsSchema = z.object({ signInId: z.optional(z.string().check(z.regex(/^[\w-]{1,64}$/))) });

/** Ends one of a user's sign-ins, or all of them. */
export function endSignIns(context: Context, userId: string, signInId?: string): Promise<{ ended: number }> {
  return asAdmin(context, async (tx) => {
    const { email } = await accountOf(tx, userId);
    const { count } = await tx.session.deleteMany({ where: { ...current(userId), id: signInId } });
    if (count > 0) await emit(tx, context.user, accountEvents.endSignIns({ userId, detail: `${count} of ${email}` }));
    return { ended: count };
  });
}
