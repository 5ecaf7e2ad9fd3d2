import { type IDBPDatabase, openDB } from "idb";
import * as z from "zod/mini";
import { uploadSchema } from "./types";

const shelvedSchema = z.object({
  upload: uploadSchema,
  userId: z.string(),
  pageId: z.string(),
  editorId: z.string(),
  /** Orders the uploads of one paste. */
  at: z.number(),
  /** Missing if the editor ended before it was written, or there was no room. */
  file: z.optional(z.instanceof(Blob)),
});
export type Shelved = z.infer<typeof shelvedSchema>;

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
      opening ??= openDB("holdfast-uploads", 1, { upgrade: (database) => void database.createObjectStore("uploads") });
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
