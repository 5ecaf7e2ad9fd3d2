import { ROLES, type Role, type User } from "@/lib/publishing/people";
import { ENABLED_ADMINS, isAdminRole } from "../access/levels";
import type { Db } from "../db";
import { emit } from "../events/emit";
import { setCompanyGroups } from "../groups/company-members";
import { log } from "../log";
import type { Claims } from "./company-claims";
import type { CompanyConfig } from "./company-config";
import { accountEvents } from "./events";

function highestRole({ roleGroups }: CompanyConfig, groups: string[], byHand: Role): Role {
  const names = new Set(groups.map((name) => name.toLowerCase()));
  const isGiven = (role: Role): boolean => role !== "reader" && roleGroups[role].some((name) => names.has(name));
  return ROLES.findLast((role) => role === byHand || isGiven(role)) ?? byHand;
}

async function followRole(tx: Db, config: CompanyConfig, id: string, groups: string[]): Promise<User> {
  const before = await tx.user.findUniqueOrThrow({ where: { id } });
  const byHand = before.roleByHand ?? before.role;
  let role = highestRole(config, groups, byHand);
  const otherAdmins = { ...ENABLED_ADMINS, id: { not: id } };
  if (isAdminRole(before.role) && !isAdminRole(role) && (await tx.user.count({ where: otherAdmins })) === 0) {
    log.warn({ userId: id }, "the only admin has left the company's admin groups, and stays an admin");
    role = "admin";
  }
  const data = { role, roleByHand: role === byHand ? null : byHand, groupsUnknown: false };
  const after = await tx.user.update({ where: { id }, data });
  if (role !== before.role) {
    const detail = `${before.email}: from ${before.role} to ${role}, by their company groups`;
    await emit(tx, after, accountEvents.changeRole({ userId: id, detail }));
  }
  return after;
}

/** Updates the role and memberships that come from a user's company groups. What was given by hand stays. */
export async function followGroups(tx: Db, config: CompanyConfig, user: User, groups: Claims["groups"]): Promise<User> {
  if (groups === "unanswered") return user;
  if (groups === "too-many") {
    const where = { id: user.id, groupsUnknown: false };
    const { count } = await tx.user.updateMany({ where, data: { groupsUnknown: true } });
    if (count > 0) await emit(tx, user, accountEvents.groupsUnknown({ userId: user.id, detail: user.email }));
    return user;
  }
  await setCompanyGroups(tx, user, groups);
  return followRole(tx, config, user.id, groups);
}
