import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import type { NamedGrant } from "@/lib/publishing/permissions";
import { requireAbility } from "../access/policy";
import { FIXED_SUBJECTS } from "../access/subjects";
import { SYSTEM_USER_ID } from "../access/system-user";
import { db } from "../db";
import { fold } from "../fold";
import { Prisma } from "../generated/client";
import { optionalFilter, searchFilter } from "../lists";

export type Subject = Omit<NamedGrant, "level">;

export const subjectQuerySchema = z.object({ q: searchFilter, only: optionalFilter(z.literal("people")) });

const MAX_OF_A_KIND = 8;

/** What the picker offers: groups, people and the wider audiences whose name or email address contains `q`. */
export async function findSubjects(
  viewer: Viewer,
  { q, only }: z.output<typeof subjectQuerySchema>,
): Promise<Subject[]> {
  requireAbility(viewer, "editPages");
  const typed = fold(Prisma.sql`${q}::text`);
  const foldedName = fold(Prisma.sql`name`);
  // Exact matches come first, so that longer names cannot push them past the limit.
  const users = await db().$queryRaw<{ name: string; email: string }[]>`
    SELECT name, email FROM "User"
    WHERE id <> ${SYSTEM_USER_ID} AND NOT disabled AND strpos(${fold(Prisma.sql`name || ' ' || email`)}, ${typed}) > 0
    ORDER BY ${typed} IN (${foldedName}, email) DESC, ${foldedName}, email LIMIT ${MAX_OF_A_KIND}`;
  const people = users.map(({ name, email }) => ({ to: `user:${email}`, name }));
  if (only) return people;
  const groups = await db().$queryRaw<{ name: string }[]>`
    SELECT name FROM "Group" WHERE strpos(${foldedName}, ${typed}) > 0
    ORDER BY ${foldedName} = ${typed} DESC, ${foldedName} LIMIT ${MAX_OF_A_KIND}`;
  // Admins manage every page without a grant.
  const wider = [...FIXED_SUBJECTS].filter(
    ([to, name]) => to !== "role:admin" && name.toLowerCase().includes(q.toLowerCase()),
  );
  return [
    ...groups.map(({ name }) => ({ to: `group:${name}`, name })),
    ...people,
    ...wider.map(([to, name]) => ({ to, name })),
  ];
}
