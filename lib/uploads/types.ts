import type { infer as Infer } from "zod/mini";
import { discriminatedUnion, literal, object, record, string, unknown } from "@/lib/publishing/small-zod";

/** Where a file goes once the server has it. */
const targetSchema = discriminatedUnion("kind", [
  /** A picture if it is one, and otherwise an attachment. */
  object({ kind: literal("any") }),
  object({ kind: literal("attachment") }),
  object({ kind: literal("picture"), attrs: record(string(), unknown()) }),
  object({ kind: literal("replacement"), mediaId: string(), attrs: record(string(), unknown()) }),
  object({ kind: literal("pagePicture"), alt: string() }),
]);
export type Target = Infer<typeof targetSchema>;

export const uploadSchema = object({
  id: string(),
  name: string(),
  target: targetSchema,
  /** The text before the insertion point, which lets a later editor find that point again. */
  after: string(),
});
export type Upload = Infer<typeof uploadSchema>;

export interface UploadProgress extends Upload {
  /** Why the last try failed, while another is to come. */
  problem: string | null;
}
