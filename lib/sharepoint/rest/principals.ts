/** `siteUsers` and `siteGroups`. */
import * as z from "zod/mini";
import { requireAbility } from "@/lib/server/access/policy";
import { addGroup, addMember, changeGroup, deleteGroup, removeMember } from "@/lib/server/groups/manage-groups";
import { SMALL_BODY_BYTES } from "@/lib/server/http/body";
import { parseInput } from "@/lib/server/refusal";
import {
  AUDIENCES,
  groupPrincipal,
  groupsOf,
  listSiteGroups,
  listUserPrincipals,
  membersOf,
  type Principal,
  principalByNumber,
} from "@/lib/server/rest/principals";
import type { Segment } from "./address";
import { allowMethods, allowOptions, type Call } from "./call";
import { namedValues } from "./changes";
import { readMany, readOne } from "./entities";
import { badRequest, notFound, quoted } from "./errors";
import type { Answer, Entity } from "./format";
import { idArgument, requireAction, soleArgument, takeKey } from "./segments";

/** SharePoint's "Everyone" never includes signed-out visitors. */
const EVERYONE_SIGNED_IN =
  /^(?:everyone(?: except external users)?|c:0\(\.s\|true|c:0-\.f\|rolemanager\|spo-grid-all-users.*)$/i;
const AUDIENCE_LOGINS: Record<string, string> = { "signed-in": "c:0(.s|true", everyone: "anonymous" };

const emailOf = (login: string): string => login.slice(login.lastIndexOf("|") + 1);

function realGroupId({ groupId, name }: Principal): string {
  if (!groupId) throw badRequest(`${quoted(name)} follows the site's roles, which an admin sets under /admin/users.`);
  return groupId;
}

export function principalEntity(call: Call, principal: Principal): Entity {
  const { number: Id, name: Title, to, email, isAdmin = false } = principal;
  if (email !== undefined) {
    const LoginName = `i:0#.f|membership|${email}`;
    return {
      type: "SP.User",
      link: `Web/GetUserById(${Id})`,
      values: { Id, Title, Email: email, LoginName, UserPrincipalName: email, PrincipalType: 1, IsSiteAdmin: isAdmin },
      related: { Groups: async () => entitiesOf(call, await groupsOf(call.user, email)) },
    };
  }
  const login = AUDIENCE_LOGINS[to];
  if (login) {
    const values = { Id, Title, Email: "", LoginName: login, PrincipalType: 4, IsSiteAdmin: false };
    return { type: "SP.User", link: `Web/GetUserById(${Id})`, values };
  }
  return {
    type: "SP.Group",
    link: `Web/SiteGroups/GetById(${Id})`,
    values: { Id, Title, LoginName: Title, Description: "", PrincipalType: 8, IsHiddenInUI: false },
    related: { Users: async () => entitiesOf(call, await membersOf(call.user, realGroupId(principal))) },
  };
}

const entitiesOf = (call: Call, found: Principal[]): Entity[] => found.map((one) => principalEntity(call, one));

export async function principalById(call: Call, id: string | undefined): Promise<Principal> {
  const found = await principalByNumber(call.user, idArgument("The id of a user or group", id));
  if (!found) throw notFound(`There is no user or group with the id ${id}.`);
  return found;
}

async function userByLogin(call: Call, login: string): Promise<Principal> {
  const [person] = await listUserPrincipals(call.user, emailOf(login));
  const to = EVERYONE_SIGNED_IN.test(login) ? "signed-in" : login === AUDIENCE_LOGINS.everyone ? "everyone" : null;
  const found = person ?? AUDIENCES.find((audience) => audience.to === to);
  if (!found) throw notFound(`There is no account for ${quoted(login)}. Accounts are named by their email address.`);
  return found;
}

async function groupByName(call: Call, name: string): Promise<Principal> {
  const [group] = await listSiteGroups(call.user, name);
  if (!group) throw notFound(`There is no group named ${quoted(name)}.`);
  return group;
}

/** The user whom `users('LOGIN')` or `users/getBy…` names, if any, and the segments after that. */
async function namedUser(call: Call, segment: Segment, after: Segment[]): Promise<[Principal | null, Segment[]]> {
  const [next, ...rest] = after;
  if (segment.args.length > 0) return [await userByLogin(call, soleArgument(segment, "loginname")), after];
  if (next?.name === "getbyid") return [await principalById(call, soleArgument(next, "id")), rest];
  if (next?.name === "getbyemail") return [await userByLogin(call, soleArgument(next, "emailaddress")), rest];
  if (next?.name === "getbyloginname") return [await userByLogin(call, soleArgument(next, "loginname")), rest];
  return [null, after];
}

export async function siteUsers(call: Call, segment: Segment, after: Segment[]): Promise<Answer> {
  const [user, rest] = await namedUser(call, segment, after);
  if (user) return readOne(call, principalEntity(call, user), rest);
  return readMany(call, "SP.User", entitiesOf(call, await listUserPrincipals(call.user)), rest);
}

/** It finds an account, and never makes one. */
export async function ensureUser(call: Call, segment: Segment, rest: Segment[]): Promise<Answer> {
  requireAction(call, rest);
  requireAbility(call.user, "editPages");
  const body = namedValues(await call.readJson(SMALL_BODY_BYTES), ["logonName"]);
  const login = body.logonName ?? soleArgument(segment, "logonname");
  return { kind: "entity", entity: principalEntity(call, await userByLogin(call, parseInput(loginSchema, login))) };
}

const loginSchema = z.string("The login name must be text").check(z.regex(/^[^\0]{1,500}$/, "This is no login name"));

async function members(call: Call, group: Principal, segment: Segment, after: Segment[]): Promise<Answer> {
  const groupId = realGroupId(group);
  requireAbility(call.user, "administer");
  const [user, rest] = await namedUser(call, segment, after);
  const [next, ...more] = rest;
  if (!user && (next?.name === "removebyid" || next?.name === "removebyloginname")) {
    requireAction(call, more);
    const leaving = await (next.name === "removebyid"
      ? principalById(call, soleArgument(next, "id"))
      : userByLogin(call, soleArgument(next, "loginname")));
    await removeMember(call, groupId, leaving.email ?? leaving.name);
    return { kind: "nothing" };
  }
  if (!user && !next && call.method === "POST") {
    allowOptions(call);
    const { LoginName } = namedValues(await call.readJson(SMALL_BODY_BYTES), ["LoginName"]);
    const joining = await userByLogin(call, parseInput(loginSchema, LoginName));
    if (!joining.email) throw badRequest("Only people can be in a group.");
    await addMember(call, groupId, joining.email);
    return { kind: "entity", status: 201, entity: principalEntity(call, joining) };
  }
  const all = await membersOf(call.user, groupId);
  if (!user) return readMany(call, "SP.User", entitiesOf(call, all), rest);
  if (!all.some(({ number }) => number === user.number)) throw notFound(`${user.name} is not in ${group.name}.`);
  return readOne(call, principalEntity(call, user), rest);
}

/** Scripts nearly always send a description, which our groups do not have. It is harmless, so it is ignored. */
async function groupTitle(call: Call): Promise<string | undefined> {
  allowOptions(call);
  const values = namedValues(await call.readJson(SMALL_BODY_BYTES), ["Title", "Description"]);
  return parseInput(z.object({ Title: z.optional(z.string()) }), values).Title;
}

export async function siteGroup(call: Call, group: Principal, segments: Segment[]): Promise<Answer> {
  const [next, ...rest] = segments;
  if (next?.name === "users") return members(call, group, next, rest);
  if (next || call.method === "GET") return readOne(call, principalEntity(call, group), segments);
  allowMethods(call, "GET", "MERGE", "DELETE");
  if (call.method === "DELETE") await deleteGroup(call, realGroupId(group));
  else await changeGroup(call, realGroupId(group), { name: await groupTitle(call) });
  return { kind: "nothing" };
}

export function roleGroup(call: Call, role: "admin" | "author" | "reader", rest: Segment[]): Promise<Answer> {
  return siteGroup(call, AUDIENCES.find(({ to }) => to === `role:${role}`) as Principal, rest);
}

async function groupById(call: Call, id: string): Promise<Principal> {
  const found = await principalById(call, id);
  if (!found.groupId && !found.to.startsWith("role:")) throw notFound(`There is no group with the id ${id}.`);
  return found;
}

export async function siteGroups(call: Call, segment: Segment, after: Segment[]): Promise<Answer> {
  const [id, rest] = takeKey(segment, after);
  if (id !== undefined) return siteGroup(call, await groupById(call, id), rest);
  const [next, ...more] = rest;
  if (next?.name === "getbyname") return siteGroup(call, await groupByName(call, soleArgument(next, "name")), more);
  if (next?.name === "removebyid" || next?.name === "removebyloginname") {
    requireAction(call, more);
    const group = await (next.name === "removebyid"
      ? groupById(call, soleArgument(next, "id"))
      : groupByName(call, soleArgument(next, "loginname")));
    await deleteGroup(call, realGroupId(group));
    return { kind: "nothing" };
  }
  if (!next && call.method === "POST") {
    const { group } = await addGroup(call, { name: (await groupTitle(call)) ?? "" });
    return { kind: "entity", status: 201, entity: principalEntity(call, groupPrincipal(group)) };
  }
  return readMany(call, "SP.Group", entitiesOf(call, await listSiteGroups(call.user)), rest);
}
