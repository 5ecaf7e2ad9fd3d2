/** The page at `/news` is also the folder `/Pages/news`, which holds the pages below it. */
import { countListedPages } from "@/lib/server/rest/find";
import { folderOfPage, foldersUnder, type PageFolder } from "@/lib/server/rest/folders";
import type { Condition } from "@/lib/server/rest/query";
import type { Call } from "./call";
import { notFound, quoted } from "./errors";
import { findFile, storedAddress } from "./file-names";
import type { Entity } from "./format";
import { FILE, LIST_ID, loadEntities } from "./reading";

/** Null is `/Pages` itself. */
export type Folder = PageFolder | null;

export const folderUrl = (folder: Folder): string => (folder ? `/Pages/${folder.path}` : "/Pages");

export const filesOf = (folder: Folder): Condition => ({
  op: "eq",
  field: "ListItemAllFields/FileDirRef",
  value: folderUrl(folder),
});

export async function folderById({ user }: Call, id: string | null, askedAs = id): Promise<Folder> {
  const folder = id === LIST_ID ? null : id ? await folderOfPage(user, id) : undefined;
  if (folder === undefined) throw notFound(`There is no folder ${quoted(askedAs ?? "")}.`);
  return folder;
}

export async function folderAt(call: Call, url: string): Promise<Folder> {
  const address = url.replace(/\/$/, "");
  return storedAddress(address) === "pages"
    ? null
    : folderById(call, await findFile(call.user, `${address}.aspx`), url);
}

export async function folderEntity(call: Call, folder: Folder): Promise<Entity> {
  const url = folderUrl(folder);
  const values = {
    Name: url.slice(url.lastIndexOf("/") + 1),
    ServerRelativeUrl: url,
    ServerRelativePath: { DecodedUrl: url },
    UniqueId: folder?.id ?? LIST_ID,
    ItemCount: folder?.itemCount ?? (await countListedPages(call.user, { parentId: null })),
    Exists: true,
  };
  const related = {
    Files: () => loadEntities(call, FILE, filesOf(folder)),
    Folders: async () =>
      Promise.all((await foldersUnder(call.user, folder?.id ?? null)).map((one) => folderEntity(call, one))),
  };
  return { type: "SP.Folder", link: `Web/GetFolderById('${values.UniqueId}')`, values, related };
}
