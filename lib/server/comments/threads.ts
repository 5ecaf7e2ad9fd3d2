import type { ThreadState } from "@/lib/publishing/comments";
import type { Context } from "../access/context";
import { hasLevel } from "../access/policy";
import { type Db, db } from "../db";
import type { Comment } from "../generated/client";
import { lockListedItem } from "../pages/store/item";
import { Refusal } from "../refusal";

export async function findThread(tx: Db, pageId: string, id: string): Promise<Comment> {
  const thread = await tx.comment.findFirst({ where: { id, pageId, threadId: null } });
  if (!thread) throw new Refusal("not-found", "This thread has been deleted.");
  return thread;
}

export async function setThreadState(
  { user }: Context,
  { threadId, state }: { threadId: string; state: ThreadState },
  pageId: string,
): Promise<undefined> {
  await db().$transaction(async (tx) => {
    await lockListedItem(tx, user, pageId);
    const { suggestion } = await findThread(tx, pageId, threadId);
    if (state === "applied" && suggestion === null) throw new Refusal("malformed", "This thread has no suggestion.");
    const by = state === "open" ? null : user.id;
    await tx.comment.update({
      where: { id: threadId },
      data: { resolvedAt: by === null ? null : new Date(), resolvedById: by, applied: state === "applied" },
    });
  });
}

/** Deleting a thread's first comment deletes its replies, so its author may do so only until someone else replies. */
export async function deleteComment({ user }: Context, { id }: { id: string }, pageId: string): Promise<undefined> {
  await db().$transaction(async (tx) => {
    const page = await lockListedItem(tx, user, pageId);
    const where = { pageId, OR: [{ id }, { threadId: id }] };
    const byOthers = await tx.comment.count({ where: { ...where, authorId: { not: user.id } } });
    if (byOthers > 0 && !hasLevel(user, page, "manage")) {
      throw new Refusal("forbidden", "This would delete what someone else wrote. Resolve the thread instead.");
    }
    await tx.comment.deleteMany({ where });
  });
}
