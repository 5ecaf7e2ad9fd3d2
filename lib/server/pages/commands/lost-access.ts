import type { PageFields } from "@/lib/content/fields";
import { can, type Viewer } from "@/lib/publishing/access";
import { messages } from "@/lib/publishing/messages";
import type { SaveAnswer } from "@/lib/publishing/replies";
import { requireAbility } from "../../access/policy";
import { db } from "../../db";
import { isRefusal, Refusal } from "../../refusal";
import { recordAnswer } from "../store/editors";
import { acceptFields } from "../store/fields";
import { keepCopy } from "../store/kept-copies";

/** Whether someone may send a page's worth of content: an author, or someone who opened an editor while they were one. */
export async function maySendWork(user: Viewer, pageId?: string): Promise<boolean> {
  return can(user, "editPages") || (await db().editor.count({ where: { userId: user.id, pageId } })) > 0;
}

export async function requireMaySendWork(user: Viewer, pageId: string): Promise<void> {
  if (!(await maySendWork(user, pageId))) requireAbility(user, "editPages");
}

interface Work {
  editorId: string;
  sequence: number;
  baseVersion: number;
  /** Absent if only changes were sent. */
  fields?: PageFields;
  baseFields?: unknown;
  /** Keeps the copy from being replaced by this editor's next. */
  forGood?: boolean;
}

/**
 * Keeps what the policy has just refused, if it comes from an editor that this user opened on the page. Otherwise the
 * refusal stands. It does not read the page, so the answer reveals nothing newer than what the editor had.
 */
export async function keepWithoutAccess(
  refusal: unknown,
  user: Viewer,
  pageId: string,
  work: Work,
): Promise<SaveAnswer> {
  if (!isRefusal(refusal) || !["forbidden", "not-found"].includes(refusal.outcome)) throw refusal;
  const { editorId, sequence, baseVersion, fields, forGood } = work;
  return db().$transaction(async (tx) => {
    // The update takes the row's lock, which serialises this editor's saves.
    const [editor] = await tx.editor.updateManyAndReturn({
      where: { id: editorId, userId: user.id, pageId },
      data: { seenAt: null },
    });
    if (!editor) throw refusal;
    const isLate = sequence <= editor.sequence;
    if (isLate && !forGood) return editor.answer as SaveAnswer;
    if (!fields) throw new Refusal("send-whole", "Changes cannot be applied to this page now. Send the content whole.");
    const baseFields = work.baseFields === undefined ? undefined : acceptFields(work.baseFields);
    const copy = { pageId, userId: user.id, reason: "noAccess", fields, baseVersion, baseFields } as const;
    await keepCopy(tx, forGood ? copy : { ...copy, editorId });
    // To this editor the page is gone, whether it was restricted or deleted.
    const answer = { outcome: "deleted", message: messages.AccessLost, sequence, version: baseVersion } as const;
    if (!isLate) await recordAnswer(tx, editor, answer);
    return answer;
  });
}
