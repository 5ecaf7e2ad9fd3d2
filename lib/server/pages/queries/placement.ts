import type { Viewer } from "@/lib/publishing/access";
import { type AudienceChange, listNames } from "@/lib/publishing/permissions";
import { subjectsLetIn } from "../../access/audience-change";
import { pageWhere, WITH_SCRATCH } from "../../access/filters";
import { type GrantChain, TOP_LEVEL } from "../../access/levels";
import { loadMembers } from "../../access/load-viewer";
import { hasLevel } from "../../access/policy";
import { chainOf, loadSections } from "../../access/sections";
import { nameSubjects } from "../../access/subjects";
import type { Db } from "../../db";
import { Refusal } from "../../refusal";
import { getSettings } from "../../site/settings";
import { type Item, pageNotFound } from "../store/item";
import { rulesAbove } from "./section-rules";

type Placed = Pick<Item, "id" | "path" | "sectionId">;

const NO_CHANGE: AudienceChange = { widens: false, letsIn: [] };

/** A page that the viewer may see, or the top level for null. */
export async function placeById(tx: Db, viewer: Viewer, id: string | null): Promise<Placed> {
  if (id === null) return { id: "", path: "", sectionId: TOP_LEVEL };
  const page = await tx.page.findUnique({
    where: { id, ...pageWhere(viewer, "read", WITH_SCRATCH) },
    select: { id: true, path: true, sectionId: true },
  });
  if (!page) throw pageNotFound();
  return page;
}

/** Whom a move or a copy of `page` under `parent` would let in. A move takes sections along; a copy inherits. */
export async function audienceChange(
  tx: Db,
  viewer: Viewer,
  how: "move" | "copy",
  page: Placed,
  parent: Placed,
): Promise<AudienceChange> {
  if (page.sectionId === parent.sectionId) return NO_CHANGE;
  const sections = await loadSections(tx);
  const inBranch = { OR: [{ id: page.id }, { path: { startsWith: `${page.path}/` } }] };
  const carried = how === "move" ? await tx.section.findMany({ where: { page: inBranch } }) : [];
  const keepsOwn = carried.some(({ pageId }) => pageId === page.id);
  const leftBehind = chainOf(sections, page.sectionId).length - Number(keepsOwn);
  const after = (before: GrantChain): GrantChain => [
    ...chainOf(sections, parent.sectionId),
    ...before.slice(leftBehind),
  ];
  const [members, { anyoneMayRead }] = [await loadMembers(tx), await getSettings(tx)];

  // Someone who gains Manage on restricted content could then open it to others.
  let widens =
    !keepsOwn &&
    page.sectionId !== TOP_LEVEL &&
    hasLevel(viewer, parent, "manage") &&
    !hasLevel(viewer, page, "manage");
  const named = new Set<string>();
  for (const sectionId of new Set([page.sectionId, ...carried.map(({ id }) => id)])) {
    const before = chainOf(sections, sectionId);
    const subjects = subjectsLetIn(before, after(before), members, anyoneMayRead);
    widens ||= subjects.length > 0;
    // The grants of a section that is hidden from the viewer stay hidden.
    if (hasLevel(viewer, { id: page.id, sectionId }, "read")) for (const subject of subjects) named.add(subject);
  }
  return { widens, letsIn: [...(await nameSubjects(tx, [...named])).values()].map(({ name }) => name) };
}

/** Refuses a move or copy that widens an audience, unless the viewer manages the page. Returns a note for the audit log. */
export async function requireMayWiden(
  tx: Db,
  viewer: Viewer,
  how: "move" | "copy",
  page: Placed,
  parent: Placed,
): Promise<string> {
  const { widens, letsIn } = await audienceChange(tx, viewer, how, page, parent);
  if (widens && !hasLevel(viewer, page, "manage")) {
    const effect = letsIn.length > 0 ? `would let in: ${listNames(letsIn)}` : "could let more people see it";
    throw new Refusal("forbidden", `A ${how} to that place ${effect}. That needs Manage permission on this page.`);
  }
  return letsIn.length > 0 ? `Lets in: ${listNames(letsIn)}` : "";
}

/** Content that goes live unreviewed may be put where approval is required only by someone who may approve there. */
export async function requireMayBypassApproval(
  tx: Db,
  viewer: Viewer,
  parent: Placed,
  path: string,
  what: string,
): Promise<void> {
  if (hasLevel(viewer, parent, "approve") || !(await rulesAbove(tx, path)).requireApproval) return;
  throw new Refusal("forbidden", `Pages there need approval, so only someone who may approve can put ${what} there.`);
}
