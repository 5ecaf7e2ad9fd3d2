import type { Viewer } from "@/lib/publishing/access";
import type { MediaSummary } from "@/lib/publishing/media";
import { fileFilter } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { libraryEntry } from "../media/library-entries";
import { fileNameOf } from "../media/names";

export interface LibraryFile extends MediaSummary {
  createdAt: Date;
}

/** What the Media Library shows this author, newest first. */
export async function libraryFiles(user: Viewer, by: { id?: string; name?: string }): Promise<LibraryFile[]> {
  requireAbility(user, "editPages");
  const { id = null, name = null } = by;
  const rows = await db().$queryRaw<(LibraryFile & { uploadedAs: string })[]>`
    SELECT m.id, m.size, m.width, m.height, m.name AS "uploadedAs", e.name, e."createdAt"
    FROM "Media" m, LATERAL (${libraryEntry(user)}) e
    WHERE ${fileFilter(user)} AND (${id}::text IS NULL OR m.id = ${id})
      AND (${name}::text IS NULL OR lower(e.name) = lower(${name}))
    ORDER BY e."createdAt" DESC, m.id`;
  return rows.map(({ uploadedAs, ...file }) => ({ ...file, name: fileNameOf(file.name, uploadedAs) }));
}
