import type { PageFields } from "@/lib/content/fields";
import { attachmentNames, shownMediaIds, usedMediaIds } from "@/lib/content/references";
import { ANYWHERE, fileFilter, pageFilter } from "../access/filters";
import { loadViewer } from "../access/load-viewer";
import type { Db } from "../db";
import type { StoredVersion } from "../events/feature";

/**
 * These rows decide which files readers are sent, and by what names.
 *
 * Content may name any file's id, so a use counts only if its author may see the file. Later versions by others keep
 * that decision: an admin who publishes a draft does not expose files that its author was not allowed to see.
 *
 * Content gives a picture no name, so it takes the name that it has on another of its author's pages, or else the name
 * they uploaded it under. If they gave it several, none is used, because any of them may belong to private work.
 */
export async function recordMediaUses(tx: Db, version: StoredVersion, fields: PageFields): Promise<void> {
  const shown = new Set(shownMediaIds(fields));
  const names = attachmentNames(fields.content);
  const uses = usedMediaIds(fields).map((id) => ({ id, shown: shown.has(id), names: names.get(id) }));
  if (uses.length === 0) return;
  const author = await loadViewer({ id: version.authorId }, tx);
  await tx.$executeRaw`
    INSERT INTO "MediaUse" ("versionId", "mediaId", shown, allowed, names)
    SELECT ${version.id}, used.id, used.shown,
      EXISTS (SELECT FROM "MediaUpload" WHERE "mediaId" = used.id AND "userId" = ${author.id}) OR COALESCE(
        (SELECT bool_or(u.allowed) FROM "MediaUse" u JOIN "PageVersion" v ON v.id = u."versionId"
          WHERE u."mediaId" = used.id AND v."pageId" = ${version.pageId} AND (u.allowed OR v."authorId" <> ${author.id})),
        (SELECT ${fileFilter(author)} FROM "Media" m WHERE m.id = used.id),
        true),
      COALESCE(used.names, ARRAY[COALESCE(
        (SELECT u.names[1] FROM "MediaUse" u JOIN "PageVersion" v ON v.id = u."versionId" JOIN "Page" p ON p.id = v."pageId"
          WHERE u."mediaId" = used.id AND u.allowed AND ${pageFilter(author, "edit", ANYWHERE)} LIMIT 1),
        (SELECT min(name) FROM "MediaUpload" WHERE "mediaId" = used.id AND "userId" = ${author.id} HAVING count(*) = 1),
        (SELECT min(name) FROM "MediaUpload" WHERE "mediaId" = used.id AND shared),
        'Picture')])
    FROM json_to_recordset(${JSON.stringify(uses)}::json) AS used (id text, shown boolean, names text[])`;
}
