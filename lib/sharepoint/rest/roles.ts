/** Role definitions as Holdfast's four levels, and a page's role assignments as its grants. */
import type { Level } from "@/lib/publishing/access";
import type { Grant, PagePermissions } from "@/lib/publishing/permissions";
import { loadViewer } from "@/lib/server/access/load-viewer";
import { grantsSchema } from "@/lib/server/permissions/parse-grants";
import { readPermissions } from "@/lib/server/permissions/read-permissions";
import { setPermissions } from "@/lib/server/permissions/set-permissions";
import { isRefusal, parseInput, Refusal } from "@/lib/server/refusal";
import { folderOfPage, managedSectionsUnder } from "@/lib/server/rest/folders";
import { principalsOf } from "@/lib/server/rest/principals";
import { argumentsOf, type Segment } from "./address";
import type { Call } from "./call";
import { readMany, readOne } from "./entities";
import { notFound, quoted } from "./errors";
import type { Answer, Entity } from "./format";
import { principalById, principalEntity } from "./principals";
import { flagArgument, idArgument, requireAction, soleArgument, takeKey } from "./segments";

interface Definition {
  Id: number;
  Name: string;
  RoleTypeKind: number;
  level: Level;
}

/** A grant is reported as the first definition that has its level. */
const DEFINITIONS: Definition[] = [
  { Id: 1073741829, Name: "Full Control", RoleTypeKind: 5, level: "manage" },
  { Id: 1073741925, Name: "Approve", RoleTypeKind: 0, level: "approve" },
  { Id: 1073741828, Name: "Design", RoleTypeKind: 4, level: "approve" },
  { Id: 1073741827, Name: "Contribute", RoleTypeKind: 3, level: "edit" },
  { Id: 1073741830, Name: "Edit", RoleTypeKind: 6, level: "edit" },
  { Id: 1073741826, Name: "Read", RoleTypeKind: 2, level: "read" },
];

const MAX_TRIES = 50;

function definitionEntity({ level, ...values }: Definition): Entity {
  const described = { ...values, Description: `Holdfast's level “${level}”`, Hidden: false };
  return { type: "SP.RoleDefinition", link: `Web/RoleDefinitions(${values.Id})`, values: described };
}

function definitionBy(key: keyof Definition, wanted = ""): Definition {
  const found = DEFINITIONS.find((definition) => String(definition[key]).toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  const known = DEFINITIONS.map(({ Id, Name }) => `${Name} (${Id})`).join(", ");
  throw notFound(`There is no role definition ${quoted(wanted)}. There are ${known}.`);
}

export function roleDefinitions(call: Call, segment: Segment, after: Segment[]): Promise<Answer> {
  const [id, rest] = takeKey(segment, after);
  const [next, ...more] = rest;
  const one = (key: keyof Definition, wanted: string, segments: Segment[]): Promise<Answer> =>
    readOne(call, definitionEntity(definitionBy(key, wanted)), segments);
  if (id !== undefined) return one("Id", id, rest);
  if (next?.name === "getbyname") return one("Name", soleArgument(next, "name"), more);
  if (next?.name === "getbytype") return one("RoleTypeKind", soleArgument(next, "roletype"), more);
  return readMany(call, "SP.RoleDefinition", DEFINITIONS.map(definitionEntity), rest);
}

export async function assignmentEntities(call: Call, pageId: string): Promise<Entity[]> {
  const { grants, inherited } = await readPermissions(call.user, pageId);
  const applying = grants ?? inherited.grants;
  const principals = await principalsOf(
    call.user,
    applying.map(({ to }) => to),
  );
  return applying.flatMap(({ to, level }) => {
    const principal = principals.get(to);
    if (!principal) return [];
    return {
      type: "SP.RoleAssignment",
      link: `Web/GetFileById('${pageId}')/ListItemAllFields/RoleAssignments/GetByPrincipalId(${principal.number})`,
      values: { PrincipalId: principal.number },
      related: {
        Member: async () => principalEntity(call, principal),
        RoleDefinitionBindings: async () => [definitionEntity(definitionBy("level", level))],
      },
    };
  });
}

/** Scripts send several changes at once. Each is worked out again if another came first, so that none is lost. */
async function changeGrants(
  call: Call,
  pageId: string,
  change: (now: PagePermissions) => Grant[],
): Promise<PagePermissions> {
  for (let tries = 1; ; tries++) {
    const before = await readPermissions(call.user, pageId);
    try {
      await setPermissions(call, pageId, {
        grants: parseInput(grantsSchema, change(before)),
        revision: before.revision,
      });
      return before;
    } catch (error) {
      if (!isRefusal(error) || error.outcome !== "stale" || tries === MAX_TRIES) throw error;
    }
  }
}

async function changeOwnGrants(call: Call, pageId: string, change: (grants: Grant[]) => Grant[]): Promise<Answer> {
  await changeGrants(call, pageId, ({ grants }) => {
    if (!grants)
      throw new Refusal("unavailable", "This page inherits its permissions. Call breakRoleInheritance first.");
    return change(grants);
  });
  return { kind: "nothing" };
}

export async function breakInheritance(call: Call, pageId: string, segment: Segment, rest: Segment[]): Promise<Answer> {
  requireAction(call, rest);
  const [copyText, clearText] = argumentsOf(segment, "copyroleassignments", "clearsubscopes");
  const [copy, clear] = [flagArgument("copyRoleAssignments", copyText), flagArgument("clearSubscopes", clearText)];
  const caller: Grant = { to: `user:${call.user.email}`, level: "manage" };
  const before = await changeGrants(
    call,
    pageId,
    ({ grants, inherited }) => grants ?? (copy ? inherited.grants : [caller]),
  );
  if (clear && before.grants === null) {
    const user = await loadViewer(call.user);
    const folder = await folderOfPage(user, pageId);
    for (const id of folder ? await managedSectionsUnder(user, folder.path) : []) {
      await setPermissions(call, id, { grants: null });
    }
  }
  return { kind: "nothing" };
}

export async function resetInheritance(call: Call, pageId: string, rest: Segment[]): Promise<Answer> {
  requireAction(call, rest);
  await setPermissions(call, pageId, { grants: null });
  return { kind: "nothing" };
}

async function assignment(call: Call, pageId: string, id: string, rest: Segment[]): Promise<Answer> {
  const number = idArgument("principalId", id);
  const found = (await assignmentEntities(call, pageId)).find(({ values }) => values.PrincipalId === number);
  if (!found) throw notFound(`The user or group ${number} has no role assignment on this page.`);
  if (call.method !== "DELETE" || rest.length > 0) return readOne(call, found, rest);
  const { to } = await principalById(call, id);
  return changeOwnGrants(call, pageId, (grants) => grants.filter((grant) => grant.to !== to));
}

export async function roleAssignments(call: Call, pageId: string, segment: Segment, after: Segment[]): Promise<Answer> {
  const [id, rest] = takeKey(segment, after);
  if (id !== undefined) return assignment(call, pageId, id, rest);
  const [next, ...more] = rest;
  if (next?.name === "getbyprincipalid") return assignment(call, pageId, soleArgument(next, "principalid"), more);
  if (next?.name !== "addroleassignment" && next?.name !== "removeroleassignment") {
    return readMany(call, "SP.RoleAssignment", await assignmentEntities(call, pageId), rest);
  }
  requireAction(call, more);
  const [principalId, definitionId] = argumentsOf(next, "principalid", "roledefid");
  const { to } = await principalById(call, principalId);
  const { level } = definitionBy("Id", definitionId);
  return changeOwnGrants(call, pageId, (grants) =>
    next.name === "addroleassignment"
      ? [...grants, { to, level }]
      : grants.filter((grant) => grant.to !== to || grant.level !== level),
  );
}
