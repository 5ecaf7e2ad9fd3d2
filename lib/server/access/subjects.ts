import { ROLES } from "@/lib/publishing/people";
import type { NamedGrant } from "@/lib/publishing/permissions";
import type { Db } from "../db";
import type { Prisma, User } from "../generated/client";
import { Refusal } from "../refusal";
import type { StoredGrant } from "./levels";
import { SYSTEM_USER_ID } from "./system-user";

type Named = Omit<NamedGrant, "level">;

/** The subjects other than groups and people, the widest first. */
export const FIXED_SUBJECTS = new Map([
  ["everyone", "Everyone"],
  ["signed-in", "Everyone signed in"],
  ["role:reader", "Readers"],
  ["role:author", "Authors"],
  ["role:approver", "Approvers"],
  ["role:admin", "Admins"],
]);

export function idsOf(kind: "group" | "user", subjects: string[]): string[] {
  return subjects.filter((subject) => subject.startsWith(`${kind}:`)).map((subject) => subject.slice(kind.length + 1));
}

/** How requests and people name these subjects, the widest first. A deleted group is left out. */
export async function nameSubjects(tx: Db, subjects: string[]): Promise<Map<string, Named>> {
  const orderBy = { name: "asc" } as const;
  const groups = await tx.group.findMany({ where: { id: { in: idsOf("group", subjects) } }, orderBy });
  const users = await tx.user.findMany({ where: { id: { in: idsOf("user", subjects) } }, orderBy });
  const named = new Map<string, Named>();
  for (const [to, name] of FIXED_SUBJECTS) if (subjects.includes(to)) named.set(to, { to, name });
  for (const { id, name } of groups) named.set(`group:${id}`, { to: `group:${name}`, name });
  for (const { id, name, email, disabled } of users) {
    named.set(`user:${id}`, { to: `user:${email}`, name, ...(disabled && { isDisabled: true }) });
  }
  return named;
}

export async function nameGrants(tx: Db, grants: StoredGrant[]): Promise<NamedGrant[]> {
  const levels = new Map(grants.map(({ subject, level }) => [subject, level]));
  const named = await nameSubjects(tx, [...levels.keys()]);
  return [...named].map(([subject, who]) => ({ ...who, level: levels.get(subject) ?? "read" }));
}

/** The account with this email address. The system's own account counts as missing. */
export async function accountByEmail(
  tx: Db,
  email: string,
  ifMissing: "not-found" | "malformed" = "not-found",
): Promise<User> {
  const account = await tx.user.findUnique({ where: { email: email.trim().toLowerCase() } });
  if (!account || account.id === SYSTEM_USER_ID) throw new Refusal(ifMissing, `There is no account for ${email}.`);
  return account;
}

/**
 * The enabled accounts that these subjects name now, whether or not they may read the page, as a filter on users. Pass
 * `signed-in` in place of `everyone`.
 */
export function usersReachedBy(subjects: string[]): Prisma.UserWhereInput {
  const active = { disabled: false, id: { not: SYSTEM_USER_ID } };
  if (subjects.includes("signed-in")) return active;
  const lowestRole = ROLES.findIndex((role) => subjects.includes(`role:${role}`));
  return {
    ...active,
    OR: [
      { id: { in: idsOf("user", subjects) } },
      { memberships: { some: { groupId: { in: idsOf("group", subjects) } } } },
      { role: { in: lowestRole < 0 ? [] : ROLES.slice(lowestRole) } },
    ],
  };
}
