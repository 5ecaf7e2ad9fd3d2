import type { User } from "@/lib/publishing/people";
import type { PageContent } from "@/lib/publishing/replies";
import { requireRole } from "../context";
import { type Db, db } from "../db";
import type { Page } from "../generated/client";
import { fromStored } from "../store/fields";
import { isHeldByOther, pageNotFound } from "../store/item";
import { PERSON_COLUMNS, personById } from "./page-state";

/** What an author sees: the item, or the last checked-in version, with that version's number, while another holds it. */
export async function visibleContent(tx: Db, page: Page, user: User): Promise<PageContent> {
  if (isHeldByOther(page, user.id) && page.latestVersionId) {
    const row = await tx.pageVersion.findUniqueOrThrow({
      where: { id: page.latestVersionId },
      include: { author: { select: PERSON_COLUMNS } },
    });
    return {
      fields: fromStored(row.fields),
      version: row.itemVersion,
      by: row.author,
      at: row.createdAt.toISOString(),
    };
  }
  return {
    fields: fromStored(page.fields),
    version: page.version,
    by: await personById(tx, page.modifiedById),
    at: page.modifiedAt.toISOString(),
  };
}

export async function pageContent(user: User, pageId: string): Promise<PageContent> {
  requireRole(user, "author");
  const page = await db().page.findUnique({ where: { id: pageId, deletedAt: null } });
  if (!page) throw pageNotFound();
  return visibleContent(db(), page, user);
}
