import * as z from "zod/mini";
import { LEVEL_LABELS, type Viewer } from "@/lib/publishing/access";
import type { PagePlace, SectionRules } from "@/lib/publishing/permissions";
import type { Context } from "../access/context";
import type { StoredGrant } from "../access/levels";
import { loadViewer } from "../access/load-viewer";
import { hasLevel, requireLevel } from "../access/policy";
import { storeGrants } from "../access/sections";
import { nameGrants } from "../access/subjects";
import type { Db } from "../db";
import { emit } from "../events/emit";
import { withTreeLock } from "../pages/store/tree";
import { Refusal } from "../refusal";
import { permissionEvents } from "./events";
import { pageSections, type SectionAbove } from "./page-sections";
import { grantsSchema, parseGrants } from "./parse-grants";
import { blockedSubjects } from "./stranded";

/** What a change leaves out stays as it is. */
export const permissionsChangeSchema = z
  .object({
    /** Null resumes inheriting. */
    grants: z.nullish(grantsSchema),
    rules: z.optional(z.partial(z.object({ requireApproval: z.boolean(), forbidSelfApproval: z.boolean() }))),
    /** Also gives Read on the pages above to whoever would be stranded. It takes Manage on those. */
    fixStranded: z.optional(z.boolean()),
    revision: z.optional(z.string()),
  })
  .check(
    z.refine(
      ({ grants, rules, fixStranded }) => grants !== undefined || rules !== undefined || fixStranded === true,
      "Send grants (a list, or null to inherit) or rules",
    ),
  );
export type PermissionsChange = z.output<typeof permissionsChangeSchema>;

async function describe(tx: Db, grants: StoredGrant[] | null): Promise<string> {
  if (grants === null) return "inherited";
  const named = await nameGrants(tx, grants);
  return named.map(({ to, level }) => `${to} ${LEVEL_LABELS[level]}`).join(", ") || "admins only";
}

async function changeGrants(
  tx: Db,
  viewer: Viewer,
  page: PagePlace,
  before: StoredGrant[] | null,
  after: StoredGrant[] | null,
): Promise<void> {
  const [was, is] = [await describe(tx, before), await describe(tx, after)];
  if (was === is) return;
  await storeGrants(tx, page.id, after);
  const event = after ? permissionEvents.setPermissions : permissionEvents.inheritPermissions;
  await emit(tx, viewer, event({ page, detail: `Now: ${is}. Before: ${was}` }));
}

async function openTheWay(tx: Db, viewer: Viewer, grants: StoredGrant[], above: SectionAbove[]): Promise<void> {
  const blocked = [...(await blockedSubjects(tx, grants, above))];
  for (const section of above) {
    const added = blocked
      .filter(([, at]) => at.includes(section))
      .map(([subject]) => ({ subject, level: "read" as const }));
    if (added.length === 0) continue;
    if (!hasLevel(viewer, { id: section.place.id, sectionId: section.sectionId }, "manage")) {
      throw new Refusal("forbidden", `Letting people read “${section.place.title}” needs Manage permission there.`);
    }
    await changeGrants(tx, viewer, section.place, section.grants, [...section.grants, ...added]);
  }
}

function describeRules({ requireApproval, forbidSelfApproval }: SectionRules): string {
  const approval = requireApproval ? "Approval required" : "Approval as for the pages above";
  return forbidSelfApproval ? `${approval}; never by the person who submitted` : approval;
}

/** The caller has checked that `viewer` may manage the page. */
export async function storeRules(
  tx: Db,
  viewer: Viewer,
  page: Pick<PagePlace, "id" | "path">,
  rules: SectionRules,
): Promise<void> {
  await tx.page.updateMany({ where: { id: page.id }, data: rules });
  await emit(tx, viewer, permissionEvents.setSectionRules({ page, detail: describeRules(rules) }));
}

/** Sets a page's grants and the rules of its section. It takes Manage on the page. */
export function setPermissions({ user }: Context, pageId: string, change: PermissionsChange): Promise<undefined> {
  return withTreeLock(async (tx): Promise<undefined> => {
    // The change before this one may have taken their Manage away.
    const viewer = await loadViewer(user, tx);
    const { place, sectionId, own, rules, above, revision } = await pageSections(tx, viewer, pageId);
    requireLevel(viewer, { id: pageId, sectionId }, "manage");
    if ((change.revision ?? revision) !== revision) {
      throw new Refusal("stale", "Someone has changed these permissions since you opened them. Look at them again.");
    }
    const grants = change.grants === undefined ? own : change.grants && (await parseGrants(tx, change.grants));
    if (grants && change.fixStranded) await openTheWay(tx, viewer, grants, above);
    await changeGrants(tx, viewer, place, own, grants);

    const { requireApproval = rules.requireApproval, forbidSelfApproval = rules.forbidSelfApproval } =
      change.rules ?? {};
    const data = { requireApproval, forbidSelfApproval };
    if (describeRules(data) !== describeRules(rules)) await storeRules(tx, viewer, place, data);
  });
}
