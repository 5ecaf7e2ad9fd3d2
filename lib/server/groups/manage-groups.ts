import * as z from "zod/mini";
import { textSchema } from "@/lib/publishing/text";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { announceGrants } from "../access/sections";
import { accountByEmail } from "../access/subjects";
import type { Db } from "../db";
import { emit } from "../events/emit";
import type { Group } from "../generated/client";
import { withTreeLock } from "../pages/store/tree";
import { parseInput, Refusal } from "../refusal";
import { groupEvents } from "./events";

export const newGroupSchema = z.object({
  name: textSchema("Name", 100).check(z.minLength(1, "Name is required")),
  /** The group's name or id in the provider's claim. Null or empty for a group that is kept only by hand. */
  companyName: z.nullish(textSchema("Company group", 500)),
});
export const groupChangeSchema = z.partial(newGroupSchema);

/** Names count as equal if they differ only in case, or in spaces that a screen would not show. */
export const groupKey = (name: string): string => name.trim().replace(/\s+/g, " ").normalize("NFC").toLowerCase();

/** Serialised with changes to permissions, so that no grant names a group that is being deleted. */
async function asAdmin<T>({ user }: Context, work: (tx: Db) => Promise<T>): Promise<T> {
  requireAbility(user, "administer");
  return withTreeLock(work);
}

export async function groupById(tx: Db, id: string): Promise<Group> {
  const group = await tx.group.findUnique({ where: { id } });
  if (!group) throw new Refusal("not-found", "This group no longer exists.");
  return group;
}

export async function groupByName(tx: Db, name: string): Promise<Group> {
  const group = await tx.group.findUnique({ where: { key: groupKey(name) } });
  if (!group) throw new Refusal("not-found", `There is no group named “${name}”.`);
  return group;
}

async function requireFreeName(tx: Db, name: string, ownId?: string): Promise<void> {
  const other = await tx.group.findUnique({ where: { key: groupKey(name) } });
  if (other && other.id !== ownId) throw new Refusal("unavailable", `There is already a group named “${other.name}”.`);
}

const describe = ({ name, companyName }: Group): string =>
  companyName ? `${name} (company group ${companyName})` : name;

export function addGroup(context: Context, input: z.input<typeof newGroupSchema>): Promise<{ group: Group }> {
  return asAdmin(context, async (tx) => {
    const { name, companyName } = parseInput(newGroupSchema, input);
    await requireFreeName(tx, name);
    const group = await tx.group.create({ data: { name, key: groupKey(name), companyName: companyName || null } });
    await emit(tx, context.user, groupEvents.addGroup({ groupId: group.id, detail: describe(group) }));
    return { group };
  });
}

/** Following another company group, or none, drops the members that the old one gave. */
export function changeGroup(
  context: Context,
  groupId: string,
  input: z.input<typeof groupChangeSchema>,
): Promise<{ group: Group }> {
  return asAdmin(context, async (tx) => {
    const before = await groupById(tx, groupId);
    const { name = before.name, companyName = before.companyName } = parseInput(groupChangeSchema, input);
    await requireFreeName(tx, name, groupId);
    const data = { name, key: groupKey(name), companyName: companyName || null };
    const group = await tx.group.update({ where: { id: groupId }, data });
    if (group.companyName?.toLowerCase() !== before.companyName?.toLowerCase()) {
      await tx.groupMember.deleteMany({ where: { groupId, fromCompany: true } });
    }
    if (describe(group) !== describe(before)) {
      const detail = `From ${describe(before)} to ${describe(group)}`;
      await emit(tx, context.user, groupEvents.changeGroup({ groupId, detail }));
    }
    return { group };
  });
}

/** Its grants go with it. A page that had no others is left to the admins. */
export function deleteGroup(context: Context, groupId: string): Promise<undefined> {
  return asAdmin(context, async (tx): Promise<undefined> => {
    const { name } = await groupById(tx, groupId);
    await tx.grant.deleteMany({ where: { subject: `group:${groupId}` } });
    await tx.group.delete({ where: { id: groupId } });
    await announceGrants(tx);
    await emit(tx, context.user, groupEvents.deleteGroup({ groupId, detail: name }));
  });
}

/** Adds someone by hand. Adding them again changes nothing. */
export function addMember(context: Context, groupId: string, email: string): Promise<undefined> {
  return asAdmin(context, async (tx): Promise<undefined> => {
    const { name } = await groupById(tx, groupId);
    const account = await accountByEmail(tx, email);
    const { count } = await tx.groupMember.createMany({ data: { groupId, userId: account.id }, skipDuplicates: true });
    const detail = `${account.email} to ${name}`;
    if (count > 0) await emit(tx, context.user, groupEvents.addMember({ groupId, detail }));
  });
}

/** Removes someone at once. If the company's group still has them, their next sign-in brings them back. */
export function removeMember(context: Context, groupId: string, email: string): Promise<{ fromCompany: boolean }> {
  return asAdmin(context, async (tx) => {
    const { name } = await groupById(tx, groupId);
    const account = await accountByEmail(tx, email);
    const where = { groupId, userId: account.id };
    const rows = await tx.groupMember.findMany({ where });
    if (rows.length === 0) throw new Refusal("not-found", `${account.email} is not in ${name}.`);
    await tx.groupMember.deleteMany({ where });
    await emit(tx, context.user, groupEvents.removeMember({ groupId, detail: `${account.email} from ${name}` }));
    return { fromCompany: rows.some((row) => row.fromCompany) };
  });
}
