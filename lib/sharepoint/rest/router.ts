/** Walks an address from the web down to what it names. */
import { findListedPage } from "@/lib/server/rest/find";
import { argumentsOf, type Segment } from "./address";
import { allowMethods, type Call } from "./call";
import { readMany, readOne } from "./entities";
import { badRequest, notFound, quoted } from "./errors";
import { fieldValues } from "./field-values";
import { findFile, storedAddress } from "./file-names";
import { type Folder, filesOf, folderAt, folderById, folderEntity, folderUrl } from "./folders";
import { validateUpdate } from "./form-values";
import type { Answer } from "./format";
import { findLibrary, libraryFile, libraryFolder } from "./libraries";
import { listFields } from "./list-fields";
import { deletePage, isFileMethod, runMethod } from "./methods";
import { ensureUser, principalById, principalEntity, roleGroup, siteGroups, siteUsers } from "./principals";
import {
  FILE,
  FILE_VERSION,
  ITEM,
  ITEM_VERSION,
  LIST_ID,
  type Resource,
  readCollection,
  readEntity,
  readProperty,
} from "./reading";
import { assignmentEntities, breakInheritance, resetInheritance, roleAssignments, roleDefinitions } from "./roles";
import { searchQuery } from "./search";
import { pathOfUrl, requireAction, requireEnd, soleArgument, takeKey, unsupported } from "./segments";
import { listEntity, userEntity, webEntity } from "./site";
import { addListItem, updateListItem } from "./writing";

const TAKE_NO_ARGUMENTS = new Set(["web", "currentuser", "file", "listitemallfields", "parentlist", "rootfolder"]);

const EXPANDABLE_ITEM: Resource = {
  ...ITEM,
  related: {
    ParentList: listEntity,
    FieldValuesAsHtml: (call, pageId) => fieldValues(call, pageId, "Html"),
    FieldValuesAsText: (call, pageId) => fieldValues(call, pageId, "Text"),
    RoleAssignments: assignmentEntities,
  },
};

function property(call: Call, resource: Resource, pageId: string, segment: Segment, rest: Segment[]): Promise<Answer> {
  const known = Object.keys(resource.table.columns).some((name) => name.toLowerCase().split("/")[0] === segment.name);
  if (!known || segment.args.length > 0) throw unsupported(segment);
  requireEnd(rest);
  return readProperty(call, resource, pageId, segment.name);
}

function versions(call: Call, resource: Resource, pageId: string, segment: Segment, after: Segment[]): Promise<Answer> {
  const [id, rest] = takeKey(segment, after);
  if (resource === FILE_VERSION && id === undefined && rest[0]?.name === "restorebylabel") {
    return runMethod(call, pageId, rest[0], rest.slice(1));
  }
  requireEnd(rest);
  return id === undefined ? readCollection(call, resource, pageId) : readEntity(call, resource, pageId, id);
}

async function item(call: Call, pageId: string, [next, ...rest]: Segment[]): Promise<Answer> {
  if (!next) {
    allowMethods(call, "GET", "MERGE", "DELETE");
    if (call.method === "GET") return readEntity(call, EXPANDABLE_ITEM, pageId);
    return call.method === "MERGE" ? updateListItem(call, pageId) : deletePage(call, pageId);
  }
  switch (next.name) {
    case "file":
      return file(call, pageId, rest);
    case "versions":
      return versions(call, ITEM_VERSION, pageId, next, rest);
    case "parentlist":
      return list(call, LIST_ID, rest);
    case "fieldvaluesashtml":
      return readOne(call, await fieldValues(call, pageId, "Html"), rest);
    case "fieldvaluesastext":
      return readOne(call, await fieldValues(call, pageId, "Text"), rest);
    case "validateupdatelistitem":
      requireAction(call, rest);
      return validateUpdate(call, pageId);
    case "breakroleinheritance":
      return breakInheritance(call, pageId, next, rest);
    case "resetroleinheritance":
      return resetInheritance(call, pageId, rest);
    case "roleassignments":
      return roleAssignments(call, pageId, next, rest);
    case "recycle":
      return runMethod(call, pageId, next, rest);
    default:
      return property(call, ITEM, pageId, next, rest);
  }
}

function file(call: Call, pageId: string, [next, ...rest]: Segment[]): Promise<Answer> {
  if (!next) {
    allowMethods(call, "GET", "DELETE");
    return call.method === "GET" ? readEntity(call, FILE, pageId) : deletePage(call, pageId);
  }
  if (next.name === "listitemallfields") return item(call, pageId, rest);
  if (next.name === "versions") return versions(call, FILE_VERSION, pageId, next, rest);
  return isFileMethod(next.name) ? runMethod(call, pageId, next, rest) : property(call, FILE, pageId, next, rest);
}

async function itemById(call: Call, id: string, rest: Segment[]): Promise<Answer> {
  if (!/^\d+$/.test(id)) throw badRequest(`An item's id is a whole number, not ${quoted(id)}.`);
  const pageId = Number(id) < 2 ** 31 && (await findListedPage(call.user, { number: Number(id) }));
  if (!pageId) throw notFound(`There is no item with the id ${quoted(id)}. It may have been deleted.`);
  return item(call, pageId, rest);
}

async function fileAt(call: Call, url: string, rest: Segment[]): Promise<Answer> {
  const pageId = await findFile(call.user, url);
  const answer = await (pageId ? file(call, pageId, rest) : libraryFile(call, url, rest));
  if (!answer) throw noFile(url);
  return answer;
}

function noFile(name: string): Error {
  return notFound(`There is no file ${quoted(name)}. A page's file is /Pages/PATH.aspx.`);
}

async function folder(call: Call, at: Folder, segments: Segment[]): Promise<Answer> {
  const [next, ...after] = segments;
  if (next?.name === "listitemallfields" && at) return item(call, at.id, after);
  if (next?.name === "parentfolder" && at)
    return folder(call, await folderById(call, at.parentId ?? LIST_ID, "above"), after);
  if (next?.name !== "files" && next?.name !== "folders") return readOne(call, await folderEntity(call, at), segments);
  const [key, rest] =
    after[0]?.name === "getbyurl" ? [soleArgument(after[0], "url"), after.slice(1)] : takeKey(next, after);
  if (key !== undefined) {
    const url = key.startsWith("/") ? key : `${folderUrl(at)}/${key}`;
    return next.name === "files" ? fileAt(call, url, rest) : folder(call, await folderAt(call, url), rest);
  }
  if (rest[0]?.name.startsWith("add")) {
    throw badRequest(
      "Add a page, or a folder, with the list's items.add. Upload files to /PublishingImages or /Documents.",
    );
  }
  if (next.name === "folders") return readOne(call, await folderEntity(call, at), segments);
  requireEnd(rest);
  return readCollection(call, FILE, null, filesOf(at));
}

async function anyFolder(call: Call, url: string, rest: Segment[]): Promise<Answer> {
  const library = findLibrary(url);
  return library ? libraryFolder(call, library, rest) : folder(call, await folderAt(call, url), rest);
}

async function list(call: Call, name: string, segments: Segment[]): Promise<Answer> {
  const [next, ...after] = segments;
  const library = findLibrary(name);
  if (library) {
    if (next?.name === "rootfolder") return libraryFolder(call, library, after);
    throw badRequest(`Of the library ${quoted(name)}, Holdfast supports only rootFolder and its files.`);
  }
  if (![LIST_ID, "pages"].includes(storedAddress(name).replace(/[{}]|\/$/g, ""))) {
    throw notFound(`There is no list ${quoted(name)}. Holdfast has one list, Pages.`);
  }
  if (next?.name === "getitembyid") return itemById(call, soleArgument(next, "id"), after);
  if (next?.name === "rootfolder") return folder(call, null, after);
  if (next?.name === "fields") return listFields(call, next, after);
  if (next?.name !== "items") return readOne(call, await listEntity(call), segments);
  const [id, rest] = takeKey(next, after);
  if (id !== undefined) return itemById(call, id, rest);
  requireEnd(rest);
  allowMethods(call, "GET", "POST");
  return call.method === "GET" ? readCollection(call, EXPANDABLE_ITEM, null) : addListItem(call);
}

async function lists(call: Call, segment: Segment, after: Segment[]): Promise<Answer> {
  if (after[0]?.name === "getbytitle") return list(call, soleArgument(after[0], "title"), after.slice(1));
  const [id, rest] = takeKey(segment, after);
  if (id !== undefined) return list(call, id, rest);
  return readMany(call, "SP.List", [await listEntity(call)], rest);
}

async function web(call: Call, segments: Segment[]): Promise<Answer> {
  const [next, ...rest] = segments;
  switch (next?.name) {
    case "currentuser":
      return readOne(call, await userEntity(call), rest);
    case "lists":
      return lists(call, next, rest);
    case "getlist":
      return list(call, soleArgument(next, "strurl"), rest);
    case "getfilebyserverrelativepath":
      return fileAt(call, soleArgument(next, "decodedurl"), rest);
    case "getfilebyserverrelativeurl":
      return fileAt(call, pathOfUrl(call, soleArgument(next, "serverrelativeurl")), rest);
    case "getfilebyurl":
      return fileAt(call, pathOfUrl(call, soleArgument(next, "fileurl")), rest);
    case "getfilebyid": {
      const id = soleArgument(next, "uniqueid").toLowerCase();
      if (!(await findListedPage(call.user, { id }))) throw noFile(id);
      return file(call, id, rest);
    }
    case "getfolderbyserverrelativepath":
      return anyFolder(call, soleArgument(next, "decodedurl"), rest);
    case "getfolderbyserverrelativeurl":
      return anyFolder(call, pathOfUrl(call, soleArgument(next, "serverrelativeurl")), rest);
    case "getfolderbyid":
      return folder(call, await folderById(call, soleArgument(next, "uniqueid").toLowerCase()), rest);
    case "folders":
      if (next.args.length === 0) throw unsupported(next);
      return anyFolder(call, soleArgument(next, "url"), rest);
    case "sitegroups":
      return siteGroups(call, next, rest);
    case "associatedownergroup":
      return roleGroup(call, "admin", rest);
    case "associatedmembergroup":
      return roleGroup(call, "author", rest);
    case "associatedvisitorgroup":
      return roleGroup(call, "reader", rest);
    case "siteusers":
      return siteUsers(call, next, rest);
    case "getuserbyid":
      return readOne(call, principalEntity(call, await principalById(call, soleArgument(next, "userid"))), rest);
    case "ensureuser":
      return ensureUser(call, next, rest);
    case "roledefinitions":
      return roleDefinitions(call, next, rest);
    default:
      return readOne(call, webEntity(call), segments);
  }
}

export function route(call: Call): Promise<Answer> {
  const [first, ...rest] = call.segments;
  for (const segment of call.segments) if (TAKE_NO_ARGUMENTS.has(segment.name)) argumentsOf(segment);
  if (call.web !== "") throw notFound(`Holdfast has one web, at ${call.origin}/_api/web.`);
  if (first?.name === "web") return web(call, rest);
  if (first?.name === "lists") return lists(call, first, rest);
  if (first?.name === "search") return searchQuery(call, first, rest);
  throw first ? unsupported(first) : badRequest("Start at /_api/web.");
}
