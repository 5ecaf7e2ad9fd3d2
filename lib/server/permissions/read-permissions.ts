import type { Viewer } from "@/lib/publishing/access";
import type { PagePermissions } from "@/lib/publishing/permissions";
import { topLevelGrants } from "../access/levels";
import { hasLevel } from "../access/policy";
import { nameGrants } from "../access/subjects";
import { db } from "../db";
import { rulesAbove } from "../pages/queries/section-rules";
import { getSettings } from "../site/settings";
import { pageSections } from "./page-sections";
import { findStranded } from "./stranded";

export async function readPermissions(viewer: Viewer, pageId: string): Promise<PagePermissions> {
  const tx = db();
  const { place, sectionId, own, rules, above, revision } = await pageSections(tx, viewer, pageId);
  const { anyoneMayRead } = await getSettings(tx);
  const nearest = above.at(-1);
  return {
    grants: own && (await nameGrants(tx, own)),
    inherited: {
      from: nearest?.place ?? null,
      grants: await nameGrants(tx, nearest?.grants ?? topLevelGrants(anyoneMayRead)),
    },
    stranded: own ? await findStranded(tx, viewer, own, above) : [],
    rules,
    inheritedRules: await rulesAbove(tx, place.path),
    anyoneMayRead,
    mayManage: hasLevel(viewer, { id: pageId, sectionId }, "manage"),
    revision,
  };
}
