import type { Viewer } from "@/lib/publishing/access";
import type { Grant, GrantEffects, StrandedGrant } from "@/lib/publishing/permissions";
import { admitsAll } from "../access/audience-change";
import { levelUnder, type StoredGrant } from "../access/levels";
import { loadMember, loadMembers } from "../access/load-viewer";
import { hasLevel } from "../access/policy";
import { nameSubjects } from "../access/subjects";
import { type Db, db } from "../db";
import { getSettings } from "../site/settings";
import { pageSections, type SectionAbove } from "./page-sections";
import { parseGrants } from "./parse-grants";

/** By subject, the sections above that keep some of its people out. A group is judged by its members, if it has any. */
export async function blockedSubjects(
  tx: Db,
  grants: StoredGrant[],
  above: SectionAbove[],
): Promise<Map<string, SectionAbove[]>> {
  if (above.length === 0) return new Map();
  const members = await loadMembers(tx);
  const { anyoneMayRead } = await getSettings(tx);
  const blocks = (section: SectionAbove, subject: string): boolean => {
    const reached = members.filter(({ subjects }) => subjects.has(subject));
    // A disabled person has no access, whatever is granted above.
    if (subject.startsWith("user:") && reached.length === 0) return false;
    if (subject.startsWith("group:") && reached.length > 0) {
      return reached.some((member) => levelUnder([section.grants], member, member.subjects) === null);
    }
    return !admitsAll([section.grants], subject === "everyone" && !anyoneMayRead ? "signed-in" : subject, reached);
  };
  const blocked = grants.map(({ subject }) => [subject, above.filter((section) => blocks(section, subject))] as const);
  return new Map(blocked.filter(([, sections]) => sections.length > 0));
}

export async function findStranded(
  tx: Db,
  viewer: Viewer,
  grants: StoredGrant[],
  above: SectionAbove[],
): Promise<StrandedGrant[]> {
  const blocked = await blockedSubjects(tx, grants, above);
  const names = await nameSubjects(tx, [...blocked.keys()]);
  return grants.flatMap(({ subject, level }) => {
    const [who, sections] = [names.get(subject), blocked.get(subject)];
    if (!who || !sections) return [];
    const mayFix = sections.every(({ place, sectionId }) => hasLevel(viewer, { id: place.id, sectionId }, "manage"));
    return { ...who, level, blockedAt: sections.map(({ place }) => place), mayFix };
  });
}

/** The effect that these grants would have, before they are saved. Null means inheriting. */
export async function previewGrants(viewer: Viewer, pageId: string, grants: Grant[] | null): Promise<GrantEffects> {
  const { above } = await pageSections(db(), viewer, pageId);
  const own = grants && (await parseGrants(db(), grants));
  const member = await loadMember(db(), viewer);
  return {
    stranded: own ? await findStranded(db(), viewer, own, above) : [],
    ownLevel: levelUnder([...above.map((section) => section.grants), ...(own ? [own] : [])], member),
  };
}
