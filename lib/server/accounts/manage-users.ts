import * as z from "zod/mini";
import { ROLES, type User } from "@/lib/publishing/people";
import type { Context } from "../access/context";
import { ENABLED_ADMINS, isAdminRole } from "../access/levels";
import { requireAbility } from "../access/policy";
import { SYSTEM_USER_ID } from "../access/system-user";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { parseInput, Refusal } from "../refusal";
import { accountEvents } from "./events";
import { hasAdmin, issueLink, lockAccounts } from "./links";
import {
  createUser,
  emailSchema,
  hashedPassword,
  nameSchema,
  passwordSchema,
  storePassword,
  USER_COLUMNS,
} from "./users";

export const roleSchema = z.enum(ROLES, `The role must be one of ${ROLES.join(", ")}`);
export const newUserSchema = z.object({ name: nameSchema, email: emailSchema, role: roleSchema });
/** Only what the admin changed is sent, so that it undoes nothing of a colleague's. */
export const userChangeSchema = z.partial(z.object({ name: nameSchema, role: roleSchema, disabled: z.boolean() }));

/** Changes to accounts go one at a time, each by someone who is still an admin when their turn comes. */
export async function asAdmin<T>({ user }: Context, work: (tx: Db) => Promise<T>): Promise<T> {
  requireAbility(user, "administer");
  return db().$transaction(async (tx) => {
    await lockAccounts(tx);
    if (user.id !== SYSTEM_USER_ID && (await tx.user.count({ where: { ...ENABLED_ADMINS, id: user.id } })) === 0) {
      throw new Refusal("forbidden", "You are no longer an admin.");
    }
    return work(tx);
  });
}

export async function accountOf(tx: Db, id: string): Promise<User & { disabled: boolean }> {
  const account = await tx.user.findUnique({ where: { id }, select: { ...USER_COLUMNS, disabled: true } });
  if (!account || id === SYSTEM_USER_ID) throw new Refusal("not-found", "There is no such user.");
  return account;
}

async function hashIfGiven(password: string | undefined): Promise<string | null> {
  return password === undefined ? null : hashedPassword(parseInput(passwordSchema, password));
}

export interface Access {
  /** The path of the one-time link by which the user chooses a password. Null if one was given. */
  link: string | null;
}

async function grantAccess(tx: Db, userId: string, passwordHash: string | null): Promise<Access> {
  if (passwordHash === null) return { link: await issueLink(tx, userId) };
  await storePassword(tx, userId, passwordHash);
  await tx.oneTimeLink.deleteMany({ where: { userId } });
  return { link: null };
}

export async function addUser(
  context: Context,
  details: z.output<typeof newUserSchema>,
  password?: string,
): Promise<Access & { user: User }> {
  const passwordHash = await hashIfGiven(password);
  return asAdmin(context, async (tx) => {
    const user = await createUser(tx, details);
    await emit(
      tx,
      context.user,
      accountEvents.addUser({ userId: user.id, detail: `${user.name} (${user.email}) as ${user.role}` }),
    );
    return { user, ...(await grantAccess(tx, user.id, passwordHash)) };
  });
}

/** Sets a password, or makes a link in place of any earlier one. The old password works until the link is used. */
export async function resetPassword(context: Context, userId: string, password?: string): Promise<Access> {
  const passwordHash = await hashIfGiven(password);
  return asAdmin(context, async (tx) => {
    const { email, disabled } = await accountOf(tx, userId);
    if (disabled) throw new Refusal("unavailable", `The account of ${email} is disabled. Enable it first.`);
    const event = passwordHash ? accountEvents.setPassword : accountEvents.issuePasswordLink;
    await emit(tx, context.user, event({ userId, detail: email }));
    return grantAccess(tx, userId, passwordHash);
  });
}

export function changeUser(
  context: Context,
  userId: string,
  change: z.output<typeof userChangeSchema>,
): Promise<undefined> {
  return asAdmin(context, async (tx): Promise<undefined> => {
    const before = await accountOf(tx, userId);
    // A role chosen here is given by hand, so no company group takes it away.
    const data = change.role ? { ...change, roleByHand: null } : change;
    const after = await tx.user.update({ where: { id: userId }, data });
    if (isAdminRole(before.role) && !before.disabled && !(await hasAdmin(tx))) {
      throw new Refusal("unavailable", `${before.name} is the only admin. Make someone else an admin first.`);
    }
    const log = (event: typeof accountEvents.renameUser, what = ""): Promise<void> =>
      emit(tx, context.user, event({ userId, detail: before.email + what }));
    if (after.name !== before.name) await log(accountEvents.renameUser, `: from “${before.name}” to “${after.name}”`);
    if (after.role !== before.role) await log(accountEvents.changeRole, `: from ${before.role} to ${after.role}`);
    if (after.disabled === before.disabled) return;
    // On enabling too: a session created while the account was being disabled must not become valid.
    await tx.session.deleteMany({ where: { userId } });
    await tx.oneTimeLink.deleteMany({ where: { userId } });
    await tx.personalToken.deleteMany({ where: { userId } });
    await log(after.disabled ? accountEvents.disableUser : accountEvents.enableUser);
  });
}
