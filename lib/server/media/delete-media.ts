import { mediaUrl } from "@/lib/content/media";
import { includesLevel } from "@/lib/publishing/access";
import type { Context } from "../access/context";
import { fileFilter } from "../access/filters";
import { requireAbility, siteLevel } from "../access/policy";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { Refusal } from "../refusal";
import { mediaEvents } from "./events";

/** Saves record no uses, so the few items that differ from their latest version are read, and the kept copies. */
async function isInUnfinishedWork(tx: Db, id: string): Promise<boolean> {
  // Unfiltered: a use by anyone keeps a file, and the answer names no page.
  const rows = await tx.$queryRaw<unknown[]>`
    SELECT 1 AS used FROM "Page" p JOIN "PageVersion" v ON v.id = p."latestVersionId"
    WHERE CASE WHEN p."fieldsHash" <> v."fieldsHash" THEN strpos(p.fields::text, ${id}) > 0 END
    UNION ALL
    SELECT 1 FROM "KeptCopy" WHERE strpos(fields::text, ${id}) > 0 OR strpos("baseFields"::text, ${id}) > 0
    LIMIT 1`;
  return rows.length > 0;
}

/** Deletes a file that no version, item or kept copy uses. An uploader deletes only their own upload of it. */
export async function deleteMedia({ user }: Context, id: string): Promise<undefined> {
  requireAbility(user, "editPages");
  await db().$transaction(async (tx) => {
    // The lock keeps out an upload of the same bytes, and another uploader's deletion.
    const locked = await tx.$executeRaw`SELECT FROM "Media" m WHERE id = ${id} AND ${fileFilter(user)} FOR UPDATE`;
    // Unfiltered: the lock has applied the filter.
    const media = locked > 0 && (await tx.media.findUnique({ where: { id }, select: { uploads: true } }));
    if (!media) throw new Refusal("not-found", "This file is no longer in the library.");
    const own = media.uploads.filter(({ userId }) => userId === user.id);
    if (own.length === 0 && !includesLevel(siteLevel(user), "approve")) {
      throw new Refusal("forbidden", "Only the person who uploaded a file, or an approver, may delete it.");
    }
    // Check items first, so that a check-in between the two queries shows in the second.
    if (await isInUnfinishedWork(tx, id)) {
      throw new Refusal("unavailable", "This file is used by checked-out work or a kept copy, so it must stay.");
    }
    // Unfiltered: a use by any page keeps a file.
    if (await tx.mediaUse.findFirst({ where: { mediaId: id } })) {
      throw new Refusal("unavailable", "This file is used by a version of a page, so it must stay.");
    }
    if (own.length > 0 && own.length < media.uploads.length) {
      await tx.mediaUpload.deleteMany({ where: { mediaId: id, userId: user.id } });
    } else {
      await tx.media.deleteMany({ where: { id } });
    }
    await emit(
      tx,
      user,
      mediaEvents.deleteMedia({
        mediaId: id,
        detail: media.uploads.find(({ shared }) => shared)?.name ?? mediaUrl(id),
      }),
    );
  });
}
