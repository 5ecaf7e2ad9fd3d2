import * as z from "zod/mini";
import { locate } from "@/lib/content/comments/locate";
import type { Viewer } from "@/lib/publishing/access";
import type { PageComment, Thread } from "@/lib/publishing/comments";
import type { Person } from "@/lib/publishing/people";
import { db } from "../db";
import type { Comment as StoredComment } from "../generated/client";
import { commentedPage, visibleText } from "./page-text";
import { anchorWithin, storedAnchor } from "./shared-anchors";

type Row = StoredComment & { author: Person; resolvedBy: Person | null };

const PERSON = { select: { id: true, name: true } };

function toComment({ id, author, text, mentions, createdAt, editedAt }: Row): PageComment {
  const names = z.array(z.string()).parse(mentions);
  return { id, author, text, mentions: names, at: createdAt.toISOString(), edited: editedAt !== null };
}

function toThread(row: Row, replies: Row[], user: Viewer, text: string): Thread {
  const own = storedAnchor(row.anchor);
  const anchor = own && (row.authorId === user.id ? own : (storedAnchor(row.sharedAnchor) ?? anchorWithin(text, own)));
  return {
    ...toComment(row),
    quote: anchor?.quote ?? null,
    anchor,
    detached: own !== null && (anchor === null || locate(text, anchor) === null),
    withheld: own !== null && anchor === null,
    // Withhold the suggestion with its quote: it could reveal the checked-out words, and fits no others.
    suggestion: anchor?.quote === own?.quote ? row.suggestion : null,
    state: row.resolvedAt === null ? "open" : row.applied ? "applied" : "resolved",
    resolvedBy: row.resolvedBy,
    replies: replies.map(toComment),
  };
}

/** A page's threads, oldest first, as of the text that this author sees. */
export async function listComments(user: Viewer, pageId: string): Promise<{ comments: Thread[] }> {
  await commentedPage(db(), user, pageId);
  const rows = await db().comment.findMany({
    where: { pageId },
    include: { author: PERSON, resolvedBy: PERSON },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  const text = rows.some(({ anchor }) => anchor !== null) ? await visibleText(db(), user, pageId) : "";
  const repliesTo = ({ id }: Row): Row[] => rows.filter(({ threadId }) => threadId === id);
  const firsts = rows.filter(({ threadId }) => threadId === null);
  return { comments: firsts.map((row) => toThread(row, repliesTo(row), user, text)) };
}
