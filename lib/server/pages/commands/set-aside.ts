import type * as z from "zod/mini";
import { messages } from "@/lib/publishing/messages";
import type { setAsideRequestSchema } from "@/lib/publishing/requests";
import type { Context } from "../../access/context";
import { db } from "../../db";
import { lockItemAndEditor, recordAnswer } from "../store/editors";
import { acceptFields } from "../store/fields";
import { dropSuperseded, isKeptForGood, keepCopy } from "../store/kept-copies";
import { keepWithoutAccess, requireMaySendWork } from "./lost-access";

/** Permanently keeps what an author is about to discard, and voids that editor's saves that are still in flight. */
export async function setAside(
  { user }: Context,
  pageId: string,
  {
    editorId,
    sequence,
    baseVersion,
    supersedes,
    reason = "discarded",
    ...content
  }: z.output<typeof setAsideRequestSchema>,
): Promise<undefined> {
  await requireMaySendWork(user, pageId);
  const fields = acceptFields(content.fields);
  const baseFields = content.baseFields === undefined ? undefined : acceptFields(content.baseFields);
  const keeping = db().$transaction(async (tx) => {
    const { editor } = await lockItemAndEditor(tx, user, { id: editorId, pageId });
    const copy = { pageId, userId: user.id, reason, fields, baseVersion, baseFields };
    if (sequence <= editor.sequence) {
      // A repeat, or overtaken by a later save. The editor treats either answer as proof that the content is kept.
      if (!(await isKeptForGood(tx, copy))) await keepCopy(tx, copy);
      return;
    }
    await tx.keptCopy.deleteMany({ where: { editorId } });
    await dropSuperseded(tx, { userId: user.id, pageId }, supersedes);
    await keepCopy(tx, copy);
    await recordAnswer(tx, editor, {
      outcome: "kept",
      message: messages.KeptPrivately,
      sequence,
      version: baseVersion,
    });
  });
  const work = { editorId, sequence, baseVersion, fields, baseFields, forGood: true };
  await keeping.catch((error) => keepWithoutAccess(error, user, pageId, work));
}
