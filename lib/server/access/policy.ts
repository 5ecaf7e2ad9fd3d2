import {
  type Ability,
  can,
  includesLevel,
  LEVELS,
  type Level,
  needsLevel,
  needsRole,
  ROLE_FOR_LEVEL,
  type Viewer,
} from "@/lib/publishing/access";
import type { User } from "@/lib/publishing/people";
import type { Page, Prisma } from "../generated/client";
import { Refusal } from "../refusal";
import { sha256 } from "../tokens";
import type { Including } from "./filters";
import {
  type GrantChain,
  isAdminRole,
  LEVEL_OF_ROLE,
  levelsFrom,
  levelUnder,
  type Member,
  subjectsOf,
  TOP_LEVEL,
} from "./levels";

/** What the policy needs to know of a page. */
type PageRef = Pick<Page, "id" | "sectionId">;

const LEVEL_FOR_ABILITY: Record<Ability, Level> = {
  useAccount: "read",
  editPages: "edit",
  editTopLevel: "edit",
  reviewPages: "approve",
  administer: "manage",
};

const BY_ROLE_ALONE: Ability[] = ["editTopLevel", "administer"];

/** By level, the sections in which someone has at least that level, the top level first. */
export function sectionsOf(member: Member, chains: Map<number, GrantChain>): Viewer["sections"] {
  if (isAdminRole(member.role)) return "all";
  const subjects = subjectsOf(member);
  const sections: Record<Level, number[]> = { read: [], edit: [], approve: [], manage: [] };
  for (const [id, chain] of [[TOP_LEVEL, []] as [number, GrantChain], ...chains]) {
    const held = levelUnder(chain, member, subjects);
    for (const level of LEVELS) if (includesLevel(held, level)) sections[level].push(id);
  }
  return sections;
}

/** Makes a `Viewer`. Without `sections` it has only what the site role gives, so use `loadViewer` for a real person. */
export function viewerOf(
  { id, name, email, role }: User,
  sections = sectionsOf({ id, role, groupIds: [] }, new Map()),
): Viewer {
  const abilities = (Object.keys(LEVEL_FOR_ABILITY) as Ability[]).filter((ability) => {
    const level = LEVEL_FOR_ABILITY[ability];
    return sections === "all" || BY_ROLE_ALONE.includes(ability)
      ? includesLevel(LEVEL_OF_ROLE[role], level)
      : sections[level].length > 0;
  });
  return { id, name, email, role, abilities, sections };
}

export function requireAbility(viewer: Viewer, ability: Ability): void {
  if (!can(viewer, ability)) throw new Refusal("forbidden", needsRole(ROLE_FOR_LEVEL[LEVEL_FOR_ABILITY[ability]]));
}

/** False for a signed-out visitor to a private site. */
export function mayRead(viewer: Viewer | null, settings: { anyoneMayRead: boolean }): boolean {
  return viewer !== null || settings.anyoneMayRead;
}

/** The level that the viewer's site role gives: at the top level, and over what belongs to no page. */
export function siteLevel(viewer: Viewer): Level {
  return LEVEL_OF_ROLE[viewer.role];
}

function heldOn({ sections }: Viewer, { sectionId }: PageRef): Level | undefined {
  if (sections === "all") return "manage";
  return LEVELS.findLast((level) => sections[level].includes(sectionId));
}

/** What the viewer may do on a page that a filter has let them see. */
export function levelOn(viewer: Viewer, page: PageRef): Level {
  return heldOn(viewer, page) ?? "read";
}

export function hasLevel(viewer: Viewer | null, page: PageRef, level: Level): boolean {
  return viewer !== null && includesLevel(heldOn(viewer, page) ?? null, level);
}

export function requireLevel(viewer: Viewer, page: PageRef, level: Level): void {
  if (!hasLevel(viewer, page, level)) throw new Refusal("forbidden", needsLevel(level, page.sectionId !== TOP_LEVEL));
}

/**
 * Who may see, edit, approve or manage a page, as a filter on users. Seeing an unpublished page takes `edit`. For a
 * scratch page it matches nobody, unless `scratch` is set.
 */
export function usersWith(
  level: Level,
  page: Pick<Page, "id" | "publishedVersionId" | "scratchKey">,
  { scratch }: Pick<Including, "scratch"> = {},
): Prisma.UserWhereInput {
  const needed = level === "read" && page.publishedVersionId === null ? "edit" : level;
  return usersHolding(page.scratchKey === null || scratch ? levelsFrom(needed) : [], page.id);
}

/** Who may read a page of the site while it is live, whether or not it is live now. */
export const readersOnceLive = (pageId: string): Prisma.UserWhereInput => usersHolding(levelsFrom("read"), pageId);

function usersHolding(levels: Level[], pageId: string): Prisma.UserWhereInput {
  return { disabled: false, pageAccess: { some: { pageId, level: { in: levels } } } };
}

/** People who may read the same published pages. */
export interface Audience {
  /** Part of the key of anything that is cached for the audience. */
  key: string;
  /** Load what is cached as this viewer. It is no real account, so nobody's drafts can get into the cache. */
  reader: Viewer | null;
}

const NOBODY: User = { id: "", name: "", email: "", role: "reader" };

/** Null for someone who may read nothing, and for an admin, who has no list of sections and is never served from a cache. */
export function audienceOf(viewer: Viewer | null, settings: { anyoneMayRead: boolean }): Audience | null {
  if (!viewer) return settings.anyoneMayRead ? { key: "signed-out", reader: null } : null;
  if (viewer.sections === "all") return null;
  const { read } = viewer.sections;
  return { key: sha256(read.join()), reader: viewerOf(NOBODY, { read, edit: [], approve: [], manage: [] }) };
}
