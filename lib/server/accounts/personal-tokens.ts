import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import { textSchema } from "@/lib/publishing/text";
import type { Context } from "../access/context";
import { loadViewer } from "../access/load-viewer";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { emit } from "../events/emit";
import { Refusal } from "../refusal";
import { newToken, sha256 } from "../tokens";
import { accountEvents } from "./events";
import { lockAccounts } from "./links";
import { USER_COLUMNS } from "./users";

const MAX_TOKENS = 50;
const DAY_MS = 24 * 60 * 60_000;
/** A busy script would otherwise write to the database with every read. */
const LAST_USE_PRECISION_MS = 60_000;

export const newTokenSchema = z.object({
  name: textSchema("The token's name", 100).check(z.minLength(1, "Give the token a name, such as that of its script")),
});

export interface TokenSummary {
  id: string;
  name: string;
  createdAt: string;
  lastUsedAt: string | null;
  expiresAt: string | null;
  hasExpired: boolean;
}

export async function listTokens(userId: string): Promise<TokenSummary[]> {
  const rows = await db().personalToken.findMany({ where: { userId }, orderBy: { createdAt: "desc" } });
  return rows.map(({ id, name, createdAt, lastUsedAt, expiresAt }) => ({
    id,
    name,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
    expiresAt: expiresAt?.toISOString() ?? null,
    hasExpired: expiresAt !== null && expiresAt <= new Date(),
  }));
}

/** Returns the token itself, which can never be read again. */
export async function createToken({ user }: Context, name: string, userId = user.id): Promise<{ token: string }> {
  if (userId !== user.id) requireAbility(user, "administer");
  // The prefix lets a secret scanner recognise one.
  const token = `holdfast_${newToken()}`;
  return db().$transaction(async (tx) => {
    await lockAccounts(tx);
    const owner = await tx.user.findUniqueOrThrow({ where: { id: userId }, include: { tokens: true } });
    if (owner.disabled) throw new Refusal("unavailable", `The account of ${owner.email} is disabled.`);
    if (owner.tokens.some((other) => other.name === name)) {
      throw new Refusal("unavailable", `There is already a token named “${name}”. Revoke it, or choose another name.`);
    }
    if (owner.tokens.length >= MAX_TOKENS) {
      throw new Refusal("unavailable", `An account can have at most ${MAX_TOKENS} tokens. Revoke one first.`);
    }
    // The command line can make a token before the first start, when there are no settings.
    const tokenDays = (await tx.siteSettings.findFirst())?.tokenDays ?? null;
    const expiresAt = tokenDays === null ? null : new Date(Date.now() + tokenDays * DAY_MS);
    await tx.personalToken.create({ data: { hash: sha256(token), userId, name, expiresAt } });
    await emit(tx, user, accountEvents.createToken({ userId, detail: `“${name}” for ${owner.email}` }));
    return { token };
  });
}

export async function revokeToken({ user }: Context, id: string, userId = user.id): Promise<undefined> {
  if (userId !== user.id) requireAbility(user, "administer");
  await db().$transaction(async (tx) => {
    await lockAccounts(tx);
    const token = await tx.personalToken.findUnique({ where: { id, userId }, include: { user: true } });
    if (!token) throw new Refusal("not-found", "There is no such token. It may have been revoked already.");
    await tx.personalToken.delete({ where: { id } });
    await emit(tx, user, accountEvents.revokeToken({ userId, detail: `“${token.name}” of ${token.user.email}` }));
  });
}

/** Asks the database every time, so revoking, a changed role or a disabled account applies at once. */
export async function userOfToken(token: string): Promise<Viewer | null> {
  const found = await db().personalToken.findUnique({
    where: {
      hash: sha256(token),
      user: { disabled: false },
      OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }],
    },
    select: { id: true, lastUsedAt: true, user: { select: USER_COLUMNS } },
  });
  if (!found) return null;
  if (Date.now() - (found.lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
    await db().personalToken.updateMany({ where: { id: found.id }, data: { lastUsedAt: new Date() } });
  }
  return loadViewer(found.user);
}
