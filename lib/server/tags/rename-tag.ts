import * as z from "zod/mini";
import { cleanTag, MAX_TAG_LENGTH, tagKey } from "@/lib/content/tags";
import { textSchema } from "@/lib/publishing/text";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { emit } from "../events/emit";
import { Refusal } from "../refusal";
import { tagEvents } from "./events";
import { findTag } from "./tag-lists";

export const renameTagSchema = z.object({
  from: textSchema("The tag", 2 * MAX_TAG_LENGTH),
  to: textSchema("A tag", MAX_TAG_LENGTH),
  /** A merge cannot be undone, so it is refused unless it was asked for. */
  merge: z.optional(z.boolean()),
});

/** Gives a tag another name on every page at once. No version changes, so no check-out or approval is involved. */
export async function renameTag(
  { user }: Context,
  input: z.output<typeof renameTagSchema>,
): Promise<{ result: "renamed" | "merged" | "exists" }> {
  requireAbility(user, "administer");
  const [key, newKey, typed] = [tagKey(input.from), tagKey(input.to), cleanTag(input.to)];
  if (!typed) throw new Refusal("malformed", "Enter the tag's new name.");
  const listed = await findTag(user, typed);
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE "TagRename" IN EXCLUSIVE MODE`;
    if (!(await tx.versionTag.findFirst({ where: { key } }))) {
      throw new Refusal("not-found", `No page has the tag “${input.from}”. It may have been renamed meanwhile.`);
    }
    const taken = await tx.tagRename.findUnique({ where: { key: newKey } });
    if (taken && taken.newKey !== key && taken.newKey !== newKey) {
      throw new Refusal("unavailable", `“${typed}” is a former name of “${taken.newName}”. Choose another name.`);
    }
    const merges = key !== newKey && (await tx.versionTag.findFirst({ where: { key: newKey } })) !== null;
    if (merges && !input.merge) return { result: "exists" };
    // The tag that remains keeps its spelling, however its name was typed.
    const newName = merges && listed?.id === newKey ? listed.name : typed;

    if (merges) {
      await tx.$executeRaw`
        DELETE FROM "VersionTag" WHERE key = ${key} AND "versionId" IN (SELECT "versionId" FROM "VersionTag" WHERE key = ${newKey})`;
    }
    const both = { in: [key, newKey] };
    await tx.versionTag.updateMany({ where: { key: both }, data: { key: newKey, name: newName } });
    await tx.tagRename.updateMany({ where: { newKey: both }, data: { newKey, newName } });
    // The new name has a row too, which fixes its capitalisation.
    await tx.tagRename.createMany({ data: both.in.map((key) => ({ key, newKey, newName })), skipDuplicates: true });
    await emit(tx, user, tagEvents.renameTag({ detail: `“${input.from}” ${merges ? "into" : "to"} “${newName}”` }));
    return { result: merges ? "merged" : "renamed" };
  });
}
