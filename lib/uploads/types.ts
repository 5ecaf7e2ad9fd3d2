import * as z from "zod/mini";

/** Where a file goes once the server has it. */
export const targetSchema = z.discriminatedUnion("kind", [
  /** A picture if it is one, and otherwise an attachment. */
  z.object({ kind: z.literal("any") }),
  z.object({ kind: z.literal("attachment") }),
  z.object({ kind: z.literal("picture"), attrs: z.record(z.string(), z.unknown()) }),
  z.object({ kind: z.literal("replacement"), mediaId: z.string(), attrs: z.record(z.string(), z.unknown()) }),
  z.object({ kind: z.literal("pagePicture"), alt: z.string() }),
]);
export type Target = z.infer<typeof targetSchema>;

export const uploadSchema = z.object({
  id: z.string(),
  name: z.string(),
  target: targetSchema,
  /** The text before its place, by which the place is found in a later editor. */
  after: z.string(),
});
export type Upload = z.infer<typeof uploadSchema>;

export interface UploadProgress extends Upload {
  /** Why the last try failed, while another is to come. */
  trouble: string | null;
}
