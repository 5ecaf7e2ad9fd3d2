import { listNames } from "@/lib/publishing/permissions";
import type { Context } from "@/lib/server/access/context";
import { groupKey } from "@/lib/server/groups/manage-groups";
import { addPeople, type ImportedGroup } from "@/lib/server/import/people";
import type { PlannedPage } from "./plan";

/** Two sites may each have a group of one name. Ours gives access to both, so it gets only their common members. */
function mergeGroups(all: ImportedGroup[]): { groups: ImportedGroup[]; disputed: string[] } {
  const groups = new Map<string, ImportedGroup>();
  const disputed = new Set<string>();
  const listed = new Set<string>();
  for (const group of all) {
    const key = groupKey(group.name);
    const earlier = listed.has(key) ? groups.get(key) : undefined;
    if (group.members.length > 0) listed.add(key);
    if (!earlier) groups.set(key, group);
    if (!earlier || group.members.length === 0) continue;
    const emails = new Set(group.members.map(({ email }) => email));
    const members = earlier.members.filter(({ email }) => emails.has(email));
    if (members.length < Math.max(emails.size, earlier.members.length)) disputed.add(earlier.name);
    groups.set(key, { ...earlier, members });
  }
  return { groups: [...groups.values()], disputed: [...disputed] };
}

/** Adds the accounts and groups that the plan needs, and returns what the report must say of them. */
export async function bringPeople(
  context: Context,
  plan: PlannedPage[],
  listed: ImportedGroup[],
  dryRun: boolean,
): Promise<string[]> {
  const grants = plan.flatMap((planned) => planned.grants ?? []);
  const versions = plan.flatMap(({ page, known }) => (known ? [] : [page, ...(page.history ?? [])]));
  const people = [...grants.map((it) => it.person), ...versions.map((it) => it.version?.author)].filter((it) => !!it);
  const named = grants
    .filter(({ to }) => to.startsWith("group:"))
    .map(({ to }) => ({ name: to.slice(6), members: [] }));
  const exported = plan.flatMap(({ page }) => page.exported?.permissions?.groups ?? []);
  const all = [...named, ...listed, ...exported].filter(({ name }) => name);
  const { groups, disputed } = mergeGroups(all);
  if (people.length + groups.length === 0) return [];

  const { newPeople, newGroups, differingGroups } = await addPeople(context, { people, groups }, dryRun);
  const sentences: [names: string[], opening: string][] = [
    [differingGroups, "This site already has these groups, and its own members count, not the source's"],
    [disputed, "The files give these groups different members, so only those in every list count"],
    [newGroups.filter((it) => it.members.length > 0).map((it) => it.name), "New groups, with the source's members"],
    [
      newGroups.filter((it) => it.members.length === 0).map((it) => it.name),
      "New groups without members, because the source lists none. Fill them under Groups",
    ],
    [newPeople.map((it) => it.name), "New accounts, which cannot sign in until they are invited or connected"],
  ];
  return sentences.filter(([names]) => names.length > 0).map(([names, opening]) => `${opening}: ${listNames(names)}.`);
}
