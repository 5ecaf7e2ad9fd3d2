import { type Anchor, makeAnchor } from "@/lib/content/comments/anchor";
import { locate } from "@/lib/content/comments/locate";
import type { PageFields } from "@/lib/content/fields";
import { plainText } from "@/lib/content/text";
import { MAX_QUOTE } from "@/lib/publishing/comments";
import type { Db } from "../db";
import type { StoredVersion } from "../events/feature";
import { Prisma } from "../generated/client";
import { anchorSchema } from "./schemas";

export const storedAnchor = (json: unknown): Anchor | null => (json === null ? null : anchorSchema.parse(json));

export const anchorColumn = (anchor: Anchor | null): Prisma.InputJsonValue | typeof Prisma.DbNull =>
  anchor ? { ...anchor, others: anchor.others.map((other) => ({ ...other })) } : Prisma.DbNull;

/** The same place, described using only `text`, so that it reveals nothing new to someone who may read that text. */
export function anchorWithin(text: string, anchor: Anchor): Anchor | null {
  const place = locate(text, anchor);
  if (!place || place.to - place.from > MAX_QUOTE) return null;
  return anchorSchema.parse(makeAnchor(text, place));
}

/** Once a version contains a comment's quote, others may see the quote, even if a later version removes it. */
export async function shareCheckedInQuotes(tx: Db, { pageId }: StoredVersion, fields: PageFields): Promise<void> {
  const withheld = await tx.$queryRaw<{ id: string; anchor: unknown }[]>`
    SELECT id, anchor FROM "Comment" WHERE "pageId" = ${pageId} AND anchor IS NOT NULL AND "sharedAnchor" IS NULL`;
  const text = withheld.length > 0 ? plainText(fields.content) : "";
  for (const { id, anchor } of withheld) {
    const shared = anchorWithin(text, anchorSchema.parse(anchor));
    if (shared) await tx.comment.updateMany({ where: { id }, data: { sharedAnchor: anchorColumn(shared) } });
  }
}
