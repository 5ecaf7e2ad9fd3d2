import type { PageFields } from "@/lib/content/fields";
import { tagKey } from "@/lib/content/tags";
import type { Db } from "../db";
import type { StoredVersion } from "../events/feature";
import { currentTags } from "../site/tag-names";

export async function indexTags(tx: Db, { id: versionId }: StoredVersion, fields: PageFields): Promise<void> {
  // An overwritten draft still has its old rows.
  await tx.versionTag.deleteMany({ where: { versionId } });
  if (!fields.tags) return;
  // Waits for a rename that is under way, which could not see this version.
  await tx.$executeRaw`LOCK TABLE "TagRename" IN ROW SHARE MODE`;
  const names = await currentTags(fields.tags, tx);
  await tx.versionTag.createMany({ data: names.map((name) => ({ versionId, key: tagKey(name), name })) });
}
