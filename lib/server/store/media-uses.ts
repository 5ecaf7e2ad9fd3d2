import type { PageFields } from "@/lib/content/fields";
import { shownMediaIds, usedMediaIds } from "@/lib/content/references";
import type { Db } from "../db";

/** Call it wherever a version's fields are written: these rows decide which files readers are sent. */
export async function recordMediaUses(tx: Db, versionId: string, fields: PageFields): Promise<void> {
  const used = usedMediaIds(fields);
  if (used.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "MediaUse" ("versionId", "mediaId", shown)
    SELECT ${versionId}, id, id = ANY(${shownMediaIds(fields)}::text[]) FROM unnest(${used}::text[]) AS id`;
}
