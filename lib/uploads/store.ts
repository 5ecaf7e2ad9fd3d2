import type { IDBPDatabase } from "idb";
import type { infer as Infer } from "zod/mini";
import { Connection } from "@/lib/autosave/journal/connection";
import { instanceOf, number, object, optional, string } from "@/lib/publishing/small-zod";
import { DATABASE } from "./database";
import { uploadSchema } from "./types";

const storedUploadSchema = object({
  upload: uploadSchema,
  userId: string(),
  pageId: string(),
  editorId: string(),
  /** Orders the uploads of one paste. */
  at: number(),
  /** Missing if the editor ended before it was written, or there was no room. */
  file: optional(instanceOf(Blob)),
});
export type StoredUpload = Infer<typeof storedUploadSchema>;

/** Where uploads wait until they are on the page. No call rejects: if storage fails, the upload goes on. */
export interface UploadStore {
  put(entry: StoredUpload): Promise<void>;
  remove(id: string): Promise<void>;
  all(): Promise<StoredUpload[]>;
}

export function indexedDbUploadStore(): UploadStore {
  const connection = new Connection(DATABASE, (database) => void database.createObjectStore("uploads"));
  const using = (work: (database: IDBPDatabase) => Promise<unknown>): Promise<unknown> =>
    connection.use(work).catch(() => undefined);
  return {
    put: async (entry) => void (await using((database) => database.put("uploads", entry, entry.upload.id))),
    remove: async (id) => void (await using((database) => database.delete("uploads", id))),
    async all() {
      const rows = ((await using((database) => database.getAll("uploads"))) ?? []) as unknown[];
      return rows.flatMap((row) => storedUploadSchema.safeParse(row).data ?? []).sort((a, b) => a.at - b.at);
    },
  };
}
