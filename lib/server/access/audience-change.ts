import { includesLevel } from "@/lib/publishing/access";
import { ROLES } from "@/lib/publishing/people";
import { type GrantChain, levelUnder, type Member, type StoredGrant } from "./levels";
import type { NamedMember } from "./load-viewer";
import { FIXED_SUBJECTS, idsOf } from "./subjects";

/** A sample user with only what this subject gives. It represents people who join the group or get the role later. */
function plainMember(subject: string): Member | null {
  if (subject === "everyone") return null;
  const role = ROLES.find((name) => subject === `role:${name}`) ?? "reader";
  return { id: "", role, groupIds: idsOf("group", [subject]) };
}

/** Whether everyone whom `subject` reaches, now or later, may read under these grants. */
export function admitsAll(chain: GrantChain, subject: string, members: NamedMember[]): boolean {
  const person = members.find(({ id }) => subject === `user:${id}`);
  return levelUnder(chain, person ?? plainMember(subject)) !== null;
}

/** The subjects who would newly see a page or its drafts, leaving out those that a wider listed subject includes. */
export function subjectsLetIn(
  before: GrantChain,
  after: GrantChain,
  members: NamedMember[],
  anyoneMayRead: boolean,
): string[] {
  const gainsRead = (subject: string): boolean => admitsAll(after, subject, []) && !admitsAll(before, subject, []);
  const widest = [...FIXED_SUBJECTS.keys()].find((s) => (s !== "everyone" || anyoneMayRead) && gainsRead(s));
  if (widest === "everyone" || widest === "signed-in") return [widest];
  const groups = new Set(after.flat().map(({ subject }) => subject));
  const wide = [...(widest ? [widest] : []), ...[...groups].filter((s) => s.startsWith("group:") && gainsRead(s))];
  const people = members.filter((member) => {
    if (wide.some((subject) => member.subjects.has(subject))) return false;
    const had = levelUnder(before, member, member.subjects);
    const gets = levelUnder(after, member, member.subjects);
    return (["read", "edit"] as const).some((level) => includesLevel(gets, level) && !includesLevel(had, level));
  });
  return [...wide, ...people.map(({ id }) => `user:${id}`)];
}

/** One list of grants that gives nobody more than the chain does. A partly excluded subject is listed by person. */
export function flattenChain(chain: GrantChain, members: NamedMember[]): StoredGrant[] {
  const whole = (chain.at(-1) ?? []).filter(({ subject }) => admitsAll(chain, subject, members));
  const grants = new Map(whole.map(({ subject, level }) => [subject, level]));
  for (const member of members) {
    const level = levelUnder(chain, member, member.subjects);
    if (level && level !== levelUnder([whole], member, member.subjects)) grants.set(`user:${member.id}`, level);
  }
  return [...grants].map(([subject, level]) => ({ subject, level }));
}
