/** People, groups and the wider audiences, in the one range of ids by which SharePoint's role assignments name them. */
import type { Viewer } from "@/lib/publishing/access";
import { isAdminRole } from "../access/levels";
import { requireAbility } from "../access/policy";
import { FIXED_SUBJECTS, idsOf } from "../access/subjects";
import { SYSTEM_USER_ID } from "../access/system-user";
import { db } from "../db";
import type { Group, Prisma } from "../generated/client";
import { groupKey } from "../groups/manage-groups";

export interface Principal {
  number: number;
  /** As a grant names it. */
  to: string;
  name: string;
  email?: string;
  isAdmin?: boolean;
  groupId?: string;
}

// Scripts store these ids, so none may change.
const FIRST_GROUP = 1_000_000_100;
const AUDIENCE_NUMBERS: Record<string, number> = {
  everyone: 1_000_000_001,
  "signed-in": 1_000_000_002,
  "role:reader": 1_000_000_003,
  "role:author": 1_000_000_004,
  "role:approver": 1_000_000_005,
  "role:admin": 1_000_000_006,
};

export const AUDIENCES: Principal[] = Object.entries(AUDIENCE_NUMBERS).map(([to, number]) => ({
  number,
  to,
  name: FIXED_SUBJECTS.get(to) ?? to,
}));

export function groupPrincipal({ id, number, name }: Group): Principal {
  return { number: FIRST_GROUP + number, to: `group:${name}`, name, groupId: id };
}

async function people(where: Prisma.UserWhereInput): Promise<Principal[]> {
  const users = await db().user.findMany({
    where: { ...where, NOT: { id: SYSTEM_USER_ID } },
    select: { number: true, name: true, email: true, role: true },
    orderBy: { number: "asc" },
  });
  return users.map(({ role, ...user }) => ({ ...user, to: `user:${user.email}`, isAdmin: isAdminRole(role) }));
}

async function groups(where: Prisma.GroupWhereInput): Promise<Principal[]> {
  return (await db().group.findMany({ where, orderBy: { number: "asc" } })).map(groupPrincipal);
}

export async function ownPrincipal({ id }: Viewer): Promise<Principal> {
  return (await people({ id }))[0] as Principal;
}

/** As in the permissions picker, authors may look people and groups up. */
export function listUserPrincipals(viewer: Viewer, email?: string): Promise<Principal[]> {
  requireAbility(viewer, "editPages");
  return people({ email: email?.trim().toLowerCase() });
}

export function listSiteGroups(viewer: Viewer, name?: string): Promise<Principal[]> {
  requireAbility(viewer, "editPages");
  return groups(name === undefined ? {} : { key: groupKey(name) });
}

export async function principalByNumber(viewer: Viewer, number: number): Promise<Principal | undefined> {
  requireAbility(viewer, "editPages");
  if (number >= 2 ** 31) return undefined;
  const audience = AUDIENCES.find((one) => one.number === number);
  return audience ?? (await (number > FIRST_GROUP ? groups({ number: number - FIRST_GROUP }) : people({ number })))[0];
}

/** By the names that a page's grants give them. */
export async function principalsOf(viewer: Viewer, names: string[]): Promise<Map<string, Principal>> {
  requireAbility(viewer, "editPages");
  const all = [
    ...AUDIENCES,
    ...(await groups({ name: { in: idsOf("group", names) } })),
    ...(await people({ email: { in: idsOf("user", names) } })),
  ];
  return new Map(all.map((principal) => [principal.to, principal]));
}

/** Who is in a group is for admins to know. */
export function membersOf(viewer: Viewer, groupId: string): Promise<Principal[]> {
  requireAbility(viewer, "administer");
  return people({ memberships: { some: { groupId } } });
}

/** Everyone may know their own groups. */
export function groupsOf(viewer: Viewer, email: string): Promise<Principal[]> {
  if (email !== viewer.email) requireAbility(viewer, "administer");
  return groups({ members: { some: { user: { email } } } });
}
