import { LEVEL_LABELS, type Viewer } from "@/lib/publishing/access";
import type { AccessExplanation } from "@/lib/publishing/permissions";
import { highestLevel, isAdminRole, levelUnder, subjectsOf } from "../access/levels";
import { loadMember } from "../access/load-viewer";
import { accountByEmail, nameGrants } from "../access/subjects";
import { db } from "../db";
import { pageSections } from "./page-sections";

/** Answers "what can this person do here, and why?". */
export async function explainAccess(viewer: Viewer, pageId: string, email: string): Promise<AccessExplanation> {
  const { place, own, above, isLive } = await pageSections(db(), viewer, pageId);
  const person = await accountByEmail(db(), email);
  const { name, role } = person;
  if (person.disabled) return { name, level: null, reasons: ["Their account is disabled."] };
  if (isAdminRole(role))
    return { name, level: "manage", reasons: ["They are an admin, and admins manage every page."] };

  const member = await loadMember(db(), person);
  const subjects = subjectsOf(member);
  const sections = own ? [...above, { place, grants: own }] : above;
  const level = levelUnder(
    sections.map(({ grants }) => grants),
    member,
  );
  const nearest = sections.at(-1);
  const reasons: string[] = [];
  if (!nearest) reasons.push(`They have the ${role} role, and this page inherits the site's permissions.`);
  else {
    const where = own ? "this page" : `“${nearest.place.title}”, from which this page inherits`;
    const matching = nearest.grants.filter(({ subject }) => subjects.has(subject));
    for (const grant of await nameGrants(db(), matching)) {
      const whom = grant.to.startsWith("group:") ? `their group ${grant.name}` : grant.name.toLowerCase();
      const to = grant.to.startsWith("user:") ? "them by name" : whom;
      reasons.push(`${LEVEL_LABELS[grant.level]} is granted to ${to} on ${where}.`);
    }
    if (matching.length === 0) reasons.push(`Nothing is granted to them, their groups or their role on ${where}.`);
  }
  for (const section of sections.slice(0, -1)) {
    if (highestLevel(section.grants, subjects) === null) {
      reasons.push(`They may not read “${section.place.title}”, so they see nothing below it.`);
    }
  }
  if (level === "read" && !isLive) reasons.push("The page is not published, so they cannot see it yet.");
  return { name, level, reasons };
}
