import { hasRole, type User } from "@/lib/publishing/people";
import { audit } from "../audit";
import { type Context, requireRole } from "../context";
import { type Db, db } from "../db";
import { Refusal } from "../refusal";

export function mayDeleteMedia(user: User, media: { uploadedById: string }): boolean {
  return media.uploadedById === user.id || hasRole(user, "approver");
}

/** Saves record no uses, so the few items that differ from their latest version are read, and the kept copies. */
async function isInUnfinishedWork(tx: Db, id: string): Promise<boolean> {
  const rows = await tx.$queryRaw<unknown[]>`
    SELECT 1 AS used FROM "Page" p JOIN "PageVersion" v ON v.id = p."latestVersionId"
    WHERE CASE WHEN p."fieldsHash" <> v."fieldsHash" THEN strpos(p.fields::text, ${id}) > 0 END
    UNION ALL
    SELECT 1 FROM "KeptCopy" WHERE strpos(fields::text, ${id}) > 0 OR strpos("baseFields"::text, ${id}) > 0
    LIMIT 1`;
  return rows.length > 0;
}

/** Deletes a file that no version, item or kept copy uses. */
export async function deleteMedia({ user }: Context, id: string): Promise<undefined> {
  requireRole(user, "author");
  await db().$transaction(async (tx) => {
    const media = await tx.media.findUnique({ where: { id } });
    if (!media) throw new Refusal("not-found", "This file is no longer in the library.");
    if (!mayDeleteMedia(user, media)) {
      throw new Refusal("forbidden", "Only the person who uploaded a file, or an approver, may delete it.");
    }
    // Items first: a check-in between the two questions then shows in the second.
    if (await isInUnfinishedWork(tx, id)) {
      throw new Refusal("unavailable", `“${media.name}” is used by checked-out work or a kept copy, so it must stay.`);
    }
    if (await tx.mediaUse.findFirst({ where: { mediaId: id } })) {
      throw new Refusal("unavailable", `“${media.name}” is used by a version of a page, so it must stay.`);
    }
    await tx.media.deleteMany({ where: { id } });
    await audit(tx, user, { action: "delete-media", detail: media.name });
  });
}
