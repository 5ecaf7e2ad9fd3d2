import type { FieldErrors, PageFields } from "@/lib/content/fields";
import { fieldErrors } from "@/lib/content/rules";
import type { Viewer } from "@/lib/publishing/access";
import { messages } from "@/lib/publishing/messages";
import type { Db } from "../../db";
import { LOOP, makesLoop, reusedPageIds } from "../web-parts/reuse";

/**
 * What is wrong with the content itself, whatever the page's state, or null. `save`, `continueSaving` and
 * `updateFields` share this check.
 */
export async function findInvalid(
  tx: Db,
  user: Viewer,
  pageId: string,
  fields: PageFields,
): Promise<{ message: string; errors: FieldErrors } | null> {
  const errors = fieldErrors(fields);
  if (Object.keys(errors).length > 0) return { message: messages.ConsoleSaveErrorMessage, errors };
  const loops = await makesLoop(tx, user, pageId, reusedPageIds(fields.content));
  return loops ? { message: LOOP, errors: { content: LOOP } } : null;
}
