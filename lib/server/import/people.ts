/** The accounts and groups that imported versions and grants name. */
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { accountEvents } from "../accounts/events";
import { db } from "../db";
import { emit } from "../events/emit";
import { groupEvents } from "../groups/events";
import { groupKey } from "../groups/manage-groups";

export interface ImportedPerson {
  name: string;
  /** In lower case. */
  email: string;
}

export interface ImportedGroup {
  name: string;
  members: ImportedPerson[];
  companyName?: string | null;
}

export interface PeopleOutcome {
  newPeople: ImportedPerson[];
  newGroups: ImportedGroup[];
  /** Groups that the site already had, with members whom the source does not list, or without some that it does. */
  differingGroups: string[];
}

const LONGEST_MS = 10 * 60_000;

/**
 * Adds the accounts and groups that the site lacks. A new account is a reader without a password. A group that the site
 * already has keeps its members, because other pages may rely on them.
 */
export function addPeople(
  { user }: Context,
  wanted: { people: ImportedPerson[]; groups: ImportedGroup[] },
  dryRun: boolean,
): Promise<PeopleOutcome> {
  requireAbility(user, "administer");
  return db().$transaction(
    async (tx) => {
      const existing = await tx.group.findMany({
        select: { key: true, members: { select: { user: { select: { email: true } } } } },
      });
      const membersOf = new Map(existing.map(({ key, members }) => [key, new Set(members.map((it) => it.user.email))]));
      const newGroups = wanted.groups.filter(({ name }) => !membersOf.has(groupKey(name)));
      const differingGroups = wanted.groups.filter(({ name, members }) => {
        const has = membersOf.get(groupKey(name));
        const listed = new Set(members.map(({ email }) => email));
        return has && (has.size !== listed.size || [...listed].some((email) => !has.has(email)));
      });
      const people = new Map([...wanted.people, ...newGroups.flatMap((it) => it.members)].map((it) => [it.email, it]));
      for (const { email } of await tx.user.findMany({ select: { email: true } })) people.delete(email);
      const outcome = {
        newPeople: [...people.values()],
        newGroups,
        differingGroups: differingGroups.map((it) => it.name),
      };
      if (dryRun) return outcome;

      const data = outcome.newPeople.map(({ name, email }) => ({ name, email, emailVerified: true, imported: true }));
      for (const { id, name, email } of await tx.user.createManyAndReturn({ data, skipDuplicates: true })) {
        const detail = `${name} (${email}) as reader, by an import`;
        await emit(tx, user, accountEvents.addUser({ userId: id, detail, imported: true }));
      }
      for (const { name, members, companyName } of newGroups) {
        const data = { name, key: groupKey(name), companyName };
        const [group] = await tx.group.createManyAndReturn({ data, skipDuplicates: true });
        if (!group) continue;
        await tx.$executeRaw`
          INSERT INTO "GroupMember" ("groupId", "userId")
          SELECT ${group.id}, id FROM "User" WHERE email = ANY (${members.map(({ email }) => email)}::text[])`;
        const detail = `${name}, by an import. Members: ${members.length}`;
        await emit(tx, user, groupEvents.addGroup({ groupId: group.id, detail, imported: true }));
      }
      return outcome;
    },
    { timeout: LONGEST_MS },
  );
}
