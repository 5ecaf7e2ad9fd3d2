import * as z from "zod/mini";
import type { User } from "@/lib/publishing/people";
import { SIGN_IN_PROBLEMS } from "@/lib/publishing/sign-in-problems";
import { describeSetting, editableSettingsSchema } from "@/lib/publishing/site-settings";
import { ENABLED_ADMINS } from "../access/levels";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { parseInput, Refusal } from "../refusal";
import { getSettings } from "../site/settings";
import { newToken, sha256 } from "../tokens";
import { accountEvents } from "./events";
import {
  createUser,
  emailSchema,
  hashedPassword,
  nameSchema,
  passwordSchema,
  storePassword,
  USER_COLUMNS,
} from "./users";

export const LINK_DAYS = 7;
const ACCOUNTS_LOCK = 7_002;

/** Serialises changes to accounts. */
export async function lockAccounts(tx: Db): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ACCOUNTS_LOCK})`;
}

/** The address of a link that works once: it lets `userId` choose a password, or, with null, creates the first admin. */
export async function issueLink(tx: Db, userId: string | null): Promise<string> {
  // Each process prints its own first-admin link, so those stay valid side by side.
  if (userId !== null) await tx.oneTimeLink.deleteMany({ where: { userId } });
  return addLink(tx, userId);
}

/** Adds a link, and leaves earlier ones valid. Using one ends them all. */
export async function addLink(tx: Db, userId: string | null, lifeMs = LINK_DAYS * 24 * 60 * 60_000): Promise<string> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + lifeMs);
  await tx.oneTimeLink.create({ data: { hash: sha256(token), userId, expiresAt } });
  return `/welcome-link/${token}`;
}

export async function hasAdmin(tx: Db): Promise<boolean> {
  return (await tx.user.count({ where: ENABLED_ADMINS })) > 0;
}

/** Whom a link is for (null: the first admin), or undefined if it is spent, expired or unknown. */
export async function linkOwner(token: string, tx: Db = db()): Promise<User | null | undefined> {
  const link = await tx.oneTimeLink.findUnique({
    where: { hash: sha256(token), expiresAt: { gt: new Date() } },
    include: { user: { select: { ...USER_COLUMNS, disabled: true } } },
  });
  if (!link) return undefined;
  if (!link.user) return (await hasAdmin(tx)) ? undefined : null;
  const { disabled, ...user } = link.user;
  return disabled ? undefined : user;
}

const firstSettingsSchema = z.pick(editableSettingsSchema, { title: true, timeZone: true, anyoneMayRead: true });

export const redeemLinkSchema = z.object({
  token: z.string().check(z.maxLength(100)),
  password: passwordSchema,
  name: z.optional(z.string()),
  email: z.optional(z.string()),
  /** Read only where the link creates the first admin. */
  site: z.optional(firstSettingsSchema),
});

function spentLink(): Refusal {
  return new Refusal("not-found", "This link has been used or has expired. Ask an administrator for a new one.");
}

export async function redeemLink({
  token,
  password,
  name,
  email,
  site,
}: z.output<typeof redeemLinkSchema>): Promise<{ email: string }> {
  if ((await linkOwner(token)) === undefined) throw spentLink();
  const passwordHash = await hashedPassword(password);
  return db().$transaction(async (tx) => {
    await lockAccounts(tx);
    const owner = await linkOwner(token, tx);
    if (owner === undefined) throw spentLink();
    if (owner && !(await getSettings(tx)).allowPasswords)
      throw new Refusal("unavailable", SIGN_IN_PROBLEMS["passwords-off"]);
    const user =
      owner ??
      (await createUser(tx, {
        name: parseInput(nameSchema, name ?? ""),
        email: parseInput(emailSchema, email ?? ""),
        role: "admin",
      }));
    await storePassword(tx, user.id, passwordHash);
    await tx.oneTimeLink.deleteMany({ where: { userId: owner?.id ?? null } });
    const event = owner ? accountEvents.setPassword : accountEvents.createFirstAdmin;
    await emit(tx, user, event({ userId: user.id, detail: user.email }));
    if (!owner && site) {
      await tx.siteSettings.updateMany({ data: site });
      const detail = `“${site.title}” in ${site.timeZone}, read by ${describeSetting("anyoneMayRead", site.anyoneMayRead)}`;
      await emit(tx, user, accountEvents.setUpSite({ detail }));
    }
    return { email: user.email };
  });
}
