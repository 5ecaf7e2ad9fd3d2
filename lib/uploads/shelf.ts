import { type IDBPDatabase, openDB } from "idb";
import type { infer as Infer } from "zod/mini";
import { instanceOf, number, object, optional, string } from "@/lib/publishing/small-zod";
import { DATABASE } from "./database";
import { uploadSchema } from "./types";

const shelvedSchema = object({
  upload: uploadSchema,
  userId: string(),
  pageId: string(),
  editorId: string(),
  /** Orders the uploads of one paste. */
  at: number(),
  /** Missing if the editor ended before it was written, or there was no room. */
  file: optional(instanceOf(Blob)),
});
export type Shelved = Infer<typeof shelvedSchema>;

/** Where uploads wait until they are on the page. No call rejects: an upload goes ahead without it. */
export interface Shelf {
  put(entry: Shelved): Promise<void>;
  remove(id: string): Promise<void>;
  all(): Promise<Shelved[]>;
}

export function indexedDbShelf(): Shelf {
  let opening: Promise<IDBPDatabase> | undefined;
  const using = async (work: (database: IDBPDatabase) => Promise<unknown>): Promise<unknown> => {
    try {
      opening ??= openDB(DATABASE, 1, { upgrade: (database) => void database.createObjectStore("uploads") });
      return await work(await opening);
    } catch {
      return undefined;
    }
  };
  return {
    put: async (entry) => void (await using((database) => database.put("uploads", entry, entry.upload.id))),
    remove: async (id) => void (await using((database) => database.delete("uploads", id))),
    async all() {
      const rows = ((await using((database) => database.getAll("uploads"))) ?? []) as unknown[];
      return rows.flatMap((row) => shelvedSchema.safeParse(row).data ?? []).sort((a, b) => a.at - b.at);
    },
  };
}
