import { LRUCache } from "lru-cache";
import type { Viewer } from "@/lib/publishing/access";
import type { User } from "@/lib/publishing/people";
import { type Db, db } from "../db";
import { Prisma } from "../generated/client";
import { isAdminRole, type Member, subjectsOf } from "./levels";
import { sectionsOf, viewerOf } from "./policy";
import { loadSections, type Sections } from "./sections";

/** The columns of the user `u` that `viewerFromRow` needs. The groups come as one string, which is faster to read. */
export const VIEWER_COLUMNS = `u.id, u.name, u.email, u.role,
  (SELECT string_agg("groupId", ' ' ORDER BY "groupId") FROM "GroupMember" WHERE "userId" = u.id) AS groups,
  (SELECT "grantsStamp" FROM "SiteSettings" WHERE id = 1) AS stamp`;

export interface ViewerRow extends User {
  groups: string | null;
  stamp: string | null;
}

let known: Sections | undefined;
const resolved = new LRUCache<string, Viewer["sections"]>({ max: 5_000 });

function memberOf({ id, role, groups }: ViewerRow): Member {
  return { id, role, groupIds: groups?.split(" ") ?? [] };
}

/** The stamp and the groups are read with each request, so a change applies in every process at once. */
export async function viewerFromRow(row: ViewerRow, tx: Db = db()): Promise<Viewer> {
  if (!row.stamp || isAdminRole(row.role)) return viewerOf(row);
  const key = (stamp: string): string => `${stamp} ${row.id} ${row.role} ${row.groups}`;
  const cached = resolved.get(key(row.stamp));
  if (cached) return viewerOf(row, cached);
  const current = known?.stamp === row.stamp ? known : await loadSections(tx);
  known = current;
  const sections = sectionsOf(memberOf(row), current.chains);
  resolved.set(key(current.stamp), sections);
  return viewerOf(row, sections);
}

/** A user with their groups and grants as they are now. For a job, a mail or a token that acts for someone. */
export async function loadViewer({ id }: { id: string }, tx: Db = db()): Promise<Viewer> {
  const [row] = await tx.$queryRaw<ViewerRow[]>`SELECT ${Prisma.raw(VIEWER_COLUMNS)} FROM "User" u WHERE u.id = ${id}`;
  if (!row) throw new Error(`There is no user ${id}.`);
  return viewerFromRow(row, tx);
}

export async function loadMember(tx: Db, { id, role }: User): Promise<Member> {
  const memberships = await tx.groupMember.findMany({ where: { userId: id }, select: { groupId: true } });
  return { id, role, groupIds: memberships.map(({ groupId }) => groupId) };
}

export interface NamedMember extends Member {
  name: string;
  subjects: Set<string>;
}

/** Everyone who can sign in, for comparing audiences. */
export async function loadMembers(tx: Db): Promise<NamedMember[]> {
  const rows = await tx.$queryRaw<ViewerRow[]>`
    SELECT ${Prisma.raw(VIEWER_COLUMNS)} FROM "User" u WHERE NOT u.disabled ORDER BY u.name`;
  return rows.map((row) => ({ ...memberOf(row), name: row.name, subjects: subjectsOf(memberOf(row)) }));
}
