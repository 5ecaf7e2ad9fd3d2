import { type Anchor, anchorQuote } from "@/lib/content/comments/anchor";
import type { Viewer } from "@/lib/publishing/access";
import type { Context } from "../access/context";
import { type Db, db } from "../db";
import type { Comment } from "../generated/client";
import { noticeDetail, tell } from "../notices/tell";
import { type Item, lockListedItem } from "../pages/store/item";
import { Refusal } from "../refusal";
import { type Mention, mentionsIn } from "./mentions";
import { commentNotices } from "./notice-kinds";
import { checkedInText, visibleText } from "./page-text";
import type { CommentInput } from "./schemas";
import { anchorColumn, anchorWithin } from "./shared-anchors";
import { findThread } from "./threads";

const MAX_PER_PAGE = 2000;

const malformed = (message: string): Refusal => new Refusal("malformed", message);
const writtenNames = (mentions: Mention[]): string[] => [...new Set(mentions.map(({ written }) => written))];

async function anchorOf(tx: Db, user: Viewer, page: Item, { quote, selection }: CommentInput): Promise<Anchor | null> {
  if (selection) return selection.anchor;
  if (!quote) return null;
  const anchor = anchorQuote(await visibleText(tx, user, page.id), quote);
  if (!anchor) throw malformed("The quote is not in the Page Content of the version that you see.");
  return anchor;
}

function checkSuggestion(anchor: Anchor | null, suggestion: string): void {
  if (!anchor) throw malformed("A suggestion needs a quote: the words that it replaces.");
  if (/[\r\n]/.test(anchor.quote + suggestion)) throw malformed("A suggestion must stay within one paragraph.");
  if (suggestion === anchor.quote) throw malformed("The suggestion is the same as the words that it replaces.");
}

async function startThread(
  tx: Db,
  user: Viewer,
  page: Item,
  input: CommentInput,
  mentions: string[],
): Promise<Comment> {
  const { id, text, selection, suggestion = null } = input;
  const anchor = await anchorOf(tx, user, page, input);
  if (suggestion !== null) checkSuggestion(anchor, suggestion);
  const mayBePrivate = selection?.inEditor || page.checkedOutById === user.id;
  const shared = anchor && mayBePrivate ? anchorWithin(await checkedInText(tx, user, page), anchor) : anchor;
  // Share the anchor only if the checked-in text has exactly these words. Otherwise it waits for their check-in.
  const sharedAnchor = anchorColumn(shared?.quote === anchor?.quote ? shared : null);
  return tx.comment.create({
    data: {
      id,
      pageId: page.id,
      authorId: user.id,
      text,
      mentions,
      suggestion,
      anchor: anchorColumn(anchor),
      sharedAnchor,
    },
  });
}

async function reply(tx: Db, user: Viewer, thread: Comment, input: CommentInput, mentions: string[]): Promise<Comment> {
  const { id, text, quote, selection, suggestion = null } = input;
  if (quote || selection || suggestion !== null) throw malformed("A reply has no quote or suggestion of its own.");
  return tx.comment.create({
    data: { id, pageId: thread.pageId, threadId: thread.id, authorId: user.id, text, mentions },
  });
}

/** Its notices get the new text. Those whom it newly mentions are told, and a mention that was taken out is withdrawn. */
async function reword(tx: Db, user: Viewer, page: Item, comment: Comment, text: string): Promise<void> {
  if (comment.authorId !== user.id || comment.pageId !== page.id) {
    throw new Refusal("forbidden", "Only its author can change a comment.");
  }
  if (text === comment.text) return;
  const [before, now] = [await mentionsIn(tx, page, comment.text), await mentionsIn(tx, page, text)];
  await tx.comment.update({
    where: { id: comment.id },
    data: { text, mentions: writtenNames(now), editedAt: new Date() },
  });
  const commentId = comment.id;
  const mentioned = now.map(({ userId }) => userId);
  await tx.notice.deleteMany({ where: { commentId, kind: commentNotices.mention.name, userId: { notIn: mentioned } } });
  await tx.notice.updateMany({ where: { commentId }, data: { detail: noticeDetail(text) } });
  const to = mentioned.filter((id) => !before.some(({ userId }) => userId === id));
  await tell(tx, user, commentNotices.mention, {
    pageId: page.id,
    to,
    detail: text,
    ref: comment.threadId ?? commentId,
    commentId,
  });
}

/** Each person is notified of a comment once. A notice carries the comment's text, and never its quote. */
async function announce(tx: Db, user: Viewer, page: Item, comment: Comment, mentioned: string[]): Promise<void> {
  const { threadId } = comment;
  const about = { pageId: page.id, detail: comment.text, ref: threadId ?? comment.id, commentId: comment.id };
  const besides = (ids: string[]): string[] => ids.filter((id) => !mentioned.includes(id));
  await tell(tx, user, commentNotices.mention, { ...about, to: mentioned });
  if (threadId) {
    const earlier = await tx.comment.findMany({
      where: { OR: [{ id: threadId }, { threadId }] },
      select: { authorId: true },
    });
    await tell(tx, user, commentNotices.reply, { ...about, to: besides(earlier.map(({ authorId }) => authorId)) });
  } else if (comment.suggestion !== null && page.checkedOutById) {
    await tell(tx, user, commentNotices.suggestion, { ...about, to: besides([page.checkedOutById]) });
  }
}

/** Starts a thread, replies in one, or rewords the caller's own comment. It needs no check-out and moves no version. */
export function writeComment({ user }: Context, input: CommentInput, pageId: string): Promise<{ id: string }> {
  return db().$transaction(async (tx) => {
    // Lock the page, so that no check-in happens between reading its text and storing the comment.
    const page = await lockListedItem(tx, user, pageId);
    const existing = input.id ? await tx.comment.findUnique({ where: { id: input.id } }) : null;
    if (input.text === "" && ((existing ?? input).suggestion ?? null) === null) {
      throw malformed("The comment's text is empty.");
    }
    if (existing) {
      await reword(tx, user, page, existing, input.text);
      return { id: existing.id };
    }
    if ((await tx.comment.count({ where: { pageId } })) >= MAX_PER_PAGE) {
      throw malformed(`A page can have at most ${MAX_PER_PAGE} comments. Delete some old threads first.`);
    }
    const mentions = await mentionsIn(tx, page, input.text);
    const comment = input.threadId
      ? await reply(tx, user, await findThread(tx, pageId, input.threadId), input, writtenNames(mentions))
      : await startThread(tx, user, page, input, writtenNames(mentions));
    const mentioned = mentions.map(({ userId }) => userId);
    await announce(tx, user, page, comment, mentioned);
    return { id: comment.id };
  });
}
