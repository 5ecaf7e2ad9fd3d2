/** Decides the grants of each planned page. Where ours cannot express the source's exactly, they allow less. */
import { includesLevel } from "@/lib/publishing/access";
import { sameGrants } from "@/lib/server/import/grants";
import type { PlannedPage } from "./plan";
import { collectionOf, folded, withinCollection } from "./source/addresses";
import { groupSubject } from "./source/principals";
import type { PermissionScope, SourceGrant, SourcePage } from "./source/record";

/** What the roles give on a site that only those who sign in may read. */
const PRIVATE_SITE: SourceGrant[] = [
  { to: "signed-in", level: "read" },
  { to: "role:author", level: "edit" },
  { to: "role:approver", level: "approve" },
];

function highestOfEach(grants: SourceGrant[]): SourceGrant[] {
  const best = new Map<string, SourceGrant>();
  for (const grant of grants) {
    const key = grant.to.toLowerCase();
    if (!includesLevel(best.get(key)?.level ?? null, grant.level)) best.set(key, grant);
  }
  return [...best.values()];
}

/** Whether `grants` are sure to cover everyone whom `to` names. */
export function reaches(grants: SourceGrant[], to: string): boolean {
  const names = grants.map((grant) => grant.to.toLowerCase());
  return (
    names.includes(to.toLowerCase()) || names.includes("everyone") || (names.includes("signed-in") && to !== "everyone")
  );
}

/** A template's scopes are relative to its site, whose address the page may have gained since. */
function inheritedGrants(page: SourcePage, scopes: PermissionScope[], site: string): SourceGrant[] | undefined {
  const whole = folded(page.address);
  const inSite = site && whole.startsWith(`${folded(site)}/`) ? whole.slice(site.length + 1) : withinCollection(whole);
  const around = scopes.filter(({ address }) => {
    const prefix = address && `${folded(address)}/`;
    return whole.startsWith(prefix) || (!collectionOf(address) && inSite.startsWith(prefix));
  });
  const own = around.filter(({ template }) => template === page.file);
  const [nearest, ...others] = own.length > 0 ? own : around;
  if (!nearest) return undefined;
  const isDisputed = others.some(
    ({ address, grants }) => folded(address) === folded(nearest.address) && !sameGrants(grants, nearest.grants),
  );
  return isDisputed ? [] : nearest.grants;
}

function withinAudience(page: SourcePage, grants: SourceGrant[] | undefined): SourceGrant[] | undefined {
  if (!page.audience) return grants;
  const audience = page.audience.map((name): SourceGrant => ({ ...groupSubject(name), level: "read" }));
  if (!grants) return audience;
  return [...audience.filter(({ to }) => reaches(grants, to)), ...grants.filter(({ to }) => reaches(audience, to))];
}

interface Setting {
  scopes: PermissionScope[];
  site: string;
  anyoneMayRead: boolean;
}

function exportedGrants({ exported }: SourcePage, isCutOff: boolean, setting: Setting): SourceGrant[] | undefined {
  const { permissions, isPrivateSite } = exported ?? {};
  // The sections above it narrowed its audience, and they are not in the import.
  if (permissions?.isNested && isCutOff) return [];
  const grants = permissions?.grants.map(({ to, level, name }) => ({
    to,
    level,
    person: to.startsWith("user:") ? { name, email: to.slice("user:".length) } : undefined,
  }));
  if (!isPrivateSite || !setting.anyoneMayRead) return grants;
  return grants?.map((grant) => (grant.to === "everyone" ? { ...grant, to: "signed-in" } : grant)) ?? PRIVATE_SITE;
}

/** A page that stands for a folder shows the folder's name, so it is for those who may see something in it. */
function folderGrants(children: PlannedPage[]): SourceGrant[] | undefined {
  const lists = children.flatMap(({ grants }) => (grants ? [grants] : []));
  const [first] = lists;
  if (!first || lists.length < children.length) return undefined;
  if (lists.every((grants) => sameGrants(grants, first))) return first;
  return highestOfEach(lists.flat().map((grant) => ({ ...grant, level: "read" })));
}

/** Sets `grants` on each page of the plan, whose parents come before their children. */
export function planAccess(plan: PlannedPage[], setting: Setting): void {
  // Each piece of a large template repeats its scopes.
  const distinct = new Map(setting.scopes.map((scope) => [JSON.stringify(scope), scope]));
  const scopes = [...distinct.values()].sort((a, b) => b.address.length - a.address.length);
  const underStandIn = new Set<string | null>();
  for (const planned of plan) {
    const { page, id, parentId } = planned;
    if (isStandIn(planned) || underStandIn.has(parentId)) underStandIn.add(id);
    if (isStandIn(planned)) continue;
    const permitted = Array.isArray(page.access) ? page.access : inheritedGrants(page, scopes, setting.site);
    const grants = page.exported
      ? exportedGrants(page, underStandIn.has(id), setting)
      : withinAudience(page, permitted);
    planned.grants = grants && highestOfEach(grants);
  }
  forEachStandIn(plan, (folder, children) => {
    folder.grants = folderGrants(children);
  });
}

export const isStandIn = ({ page }: PlannedPage): boolean => page.key.startsWith("folder:");

/** The deepest first. */
export function forEachStandIn(
  plan: PlannedPage[],
  visit: (folder: PlannedPage, children: PlannedPage[]) => void,
): void {
  const children = new Map<string | null, PlannedPage[]>();
  for (const planned of plan.toReversed()) {
    if (isStandIn(planned)) visit(planned, children.get(planned.id) ?? []);
    children.getOrInsert(planned.parentId, []).push(planned);
  }
}
