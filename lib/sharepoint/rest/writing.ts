import { blankFields } from "@/lib/content/fields";
import { requireAbility } from "@/lib/server/access/policy";
import { PAGE_BODY_BYTES } from "@/lib/server/http/body";
import { createPage, type NewPage } from "@/lib/server/pages/commands/create-page";
import { requireValidTimes } from "@/lib/server/pages/commands/planned-times";
import { requireValidFields, updateFields } from "@/lib/server/pages/commands/update-fields";
import { MAX_PATH_BYTES, pathTooLong } from "@/lib/server/pages/store/tree";
import { Refusal } from "@/lib/server/refusal";
import { allowOptions, type Call, etagOf, expectedVersion } from "./call";
import { changesFrom, namedValues, textValue, timesFrom, UPDATABLE_FIELDS } from "./changes";
import { badRequest, notFound, quoted } from "./errors";
import { findFile, storedAddress } from "./file-names";
import type { Answer } from "./format";
import { selectedFields } from "./options";
import { ITEM, loadEntity } from "./reading";

export async function updateListItem(call: Call, pageId: string): Promise<Answer> {
  requireAbility(call.user, "editPages");
  allowOptions(call);
  const baseVersion = expectedVersion(call);
  const values = namedValues(await call.readJson(PAGE_BODY_BYTES), UPDATABLE_FIELDS);
  const current = await loadEntity(call, ITEM, { pageId, fields: Object.keys(values) });
  // The values just read can be compared only if they belong to the version that the caller names.
  const comparable = baseVersion === null || etagOf(baseVersion) === current.etag;
  const known = comparable ? current.values : {};
  const changes = await changesFrom(call, values, known);
  const { version } = await updateFields(call, pageId, { changes, times: timesFrom(call, values, known), baseVersion });
  return { kind: "nothing", etag: etagOf(version) };
}

/** Where `FileDirRef` and `FileLeafRef` put a new page. */
async function placeOf({ user }: Call, folder: string, name: string): Promise<Omit<NewPage, "title">> {
  const directory = folder.replace(/\/$/, "") || "/Pages";
  if (Buffer.byteLength(directory + name) > MAX_PATH_BYTES) throw pathTooLong();
  if (/\p{Cc}/u.test(directory + name) || !(directory + name).isWellFormed() || /[/\\]/.test(name)) {
    throw badRequest("FileLeafRef must be a file's name alone, and FileDirRef its folder, such as /Pages/news.");
  }
  const atTop = storedAddress(directory) === "pages";
  const parentId = atTop ? null : await findFile(user, `${directory}.aspx`);
  if (!atTop && !parentId) throw notFound(`There is no page ${quoted(`${directory}.aspx`)} to put this one under.`);
  if (name === "") return { parentId };

  const slug = name.replace(/\.aspx$/i, "");
  const url = `${directory}/${slug}.aspx`;
  if (await findFile(user, url)) throw new Refusal("unavailable", `The file ${quoted(url)} already exists.`);
  return { parentId, slug, formerPath: storedAddress(url) };
}

export async function addListItem(call: Call): Promise<Answer> {
  requireAbility(call.user, "editPages");
  allowOptions(call, "$select", "$expand");
  const selected = selectedFields(call, ITEM.table);
  const allowed = [...UPDATABLE_FIELDS, "FileLeafRef", "FileDirRef"];
  const { FileLeafRef, FileDirRef, ...values } = namedValues(await call.readJson(PAGE_BODY_BYTES), allowed);
  const fields = { ...blankFields(), ...(await changesFrom(call, values)) };
  requireValidFields(fields);
  const times = timesFrom(call, values);
  if (times) requireValidTimes(times);
  const place = await placeOf(call, textValue("FileDirRef", FileDirRef), textValue("FileLeafRef", FileLeafRef));
  const { page } = await createPage(call, { ...place, title: fields.title, fields });
  if (times) await updateFields(call, page.id, { changes: {}, times, baseVersion: null });
  return { kind: "entity", status: 201, entity: await loadEntity(call, ITEM, { pageId: page.id, fields: selected }) };
}
