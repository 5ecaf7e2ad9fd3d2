import * as z from "zod/mini";
import { includesLevel, LEVELS, type Level } from "@/lib/publishing/access";
import type { Grant } from "@/lib/publishing/permissions";
import { textSchema } from "@/lib/publishing/text";
import type { StoredGrant } from "../access/levels";
import { accountByEmail, FIXED_SUBJECTS } from "../access/subjects";
import type { Db } from "../db";
import { groupKey } from "../groups/manage-groups";
import { Refusal } from "../refusal";

const MAX_GRANTS = 200;

export const grantsSchema = z
  .array(
    z.object({ to: textSchema("To", 300), level: z.enum(LEVELS, `The level must be one of ${LEVELS.join(", ")}`) }),
  )
  .check(z.maxLength(MAX_GRANTS, `A page can have at most ${MAX_GRANTS} grants. Put people in a group`));

async function subjectOf(tx: Db, to: string): Promise<string> {
  if (FIXED_SUBJECTS.has(to)) return to;
  const [, kind, name = ""] = /^(group|user):(.+)$/s.exec(to) ?? [];
  if (kind === "group") {
    const group = await tx.group.findUnique({ where: { key: groupKey(name) } });
    if (!group) throw new Refusal("malformed", `There is no group named “${name}”.`);
    return `group:${group.id}`;
  }
  if (kind === "user") return `user:${(await accountByEmail(tx, name, "malformed")).id}`;
  const forms = [...FIXED_SUBJECTS.keys(), "group:NAME"].join(", ");
  throw new Refusal("malformed", `“${to}” names nobody. Use ${forms} or user:EMAIL.`);
}

/** Grants as a request names them, by ids that outlast a rename. Of two to the same subject, the higher counts. */
export async function parseGrants(tx: Db, grants: Grant[]): Promise<StoredGrant[]> {
  const levels = new Map<string, Level>();
  for (const { to, level } of grants) {
    const subject = await subjectOf(tx, to);
    if (!includesLevel(levels.get(subject) ?? null, level)) levels.set(subject, level);
  }
  return [...levels].map(([subject, level]) => ({ subject, level }));
}
