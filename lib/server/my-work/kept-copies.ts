import type { PageFields } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import { editHref } from "@/lib/publishing/addresses";
import { messages } from "@/lib/publishing/messages";
import type { KeptCopySummary } from "@/lib/publishing/replies";
import { keptCopyWhere } from "../access/filters";
import { hasLevel } from "../access/policy";
import { db } from "../db";
import type { Prisma } from "../generated/client";
import { fromStored } from "../pages/store/fields";
import { type PageView, viewPage } from "../pages/view/view-page";
import { BIN_DAYS } from "../recycle-bin/purge-from-bin";
import type { SiteSettings } from "../site/settings";
import { type WorkList, workList } from "./list";

const DAY_MS = 24 * 60 * 60 * 1000;

export interface CopyOwner {
  user: Viewer;
  /** Demo visitors share accounts, so the copies of a scratch page show only in the browser that it belongs to. */
  scratchKey?: string | null;
}

export interface MyKeptCopy extends KeptCopySummary {
  pageId: string;
  /** The address that restores the copy in the editor, or why there is none now. */
  restore: { href: string } | { disabledReason: string };
}

const COLUMNS = {
  id: true,
  pageId: true,
  reason: true,
  title: true,
  updatedAt: true,
  page: {
    select: { path: true, sectionId: true, deletedAt: true, checkedOutBy: { select: { id: true, name: true } } },
  },
} as const;

type Row = Prisma.KeptCopyGetPayload<{ select: typeof COLUMNS }>;

function ownedBy({ user, scratchKey = null }: CopyOwner): Prisma.KeptCopyWhereInput {
  return keptCopyWhere(user, scratchKey);
}

/** A copy is deleted when its page is purged from the recycle bin. This is its author's only warning. */
function deletionNotice(deletedAt: Date): string {
  const days = BIN_DAYS - Math.floor((Date.now() - deletedAt.getTime()) / DAY_MS);
  const within = days > 1 ? `${days} days` : "a day";
  return `The page has been deleted. Download this copy to keep it: it goes with the page within ${within}.`;
}

function wayToRestore(
  { id, pageId, page: { path, sectionId, deletedAt, checkedOutBy } }: Row,
  user: Viewer,
): MyKeptCopy["restore"] {
  // First, because a reader may learn nothing of the page's state.
  if (!hasLevel(user, { id: pageId, sectionId }, "edit"))
    return { disabledReason: "Only someone who may edit the page can restore a copy." };
  if (path === null) return { disabledReason: deletionNotice(deletedAt ?? new Date()) };
  if (checkedOutBy && checkedOutBy.id !== user.id)
    return { disabledReason: messages.CheckedOutToOther(checkedOutBy.name) };
  return { href: `${editHref({ path })}?restore=${id}` };
}

function summary(row: Row, user: Viewer): MyKeptCopy {
  const { id, pageId, reason, title, updatedAt } = row;
  return { id, pageId, reason, title, at: updatedAt.toISOString(), restore: wayToRestore(row, user) };
}

/** A user's kept copies, newest first. Any role will do: the words are their own. */
export async function myKeptCopies(owner: CopyOwner, wanted = 1): Promise<WorkList<MyKeptCopy>> {
  const where = ownedBy(owner);
  return workList(await db().keptCopy.count({ where }), wanted, async (window) => {
    const orderBy = [{ updatedAt: "desc" as const }, { id: "asc" as const }];
    const rows = await db().keptCopy.findMany({ where, select: COLUMNS, orderBy, ...window });
    return rows.map((row) => summary(row, owner.user));
  });
}

/** One copy, and its page as the owner may see it now, if at all. Null for anyone else's copy. */
export async function keptCopyWithPage(
  owner: CopyOwner,
  settings: SiteSettings,
  id: string,
): Promise<{ copy: MyKeptCopy; fields: PageFields; page: PageView | null } | null> {
  const row = await db().keptCopy.findFirst({ where: { id, ...ownedBy(owner) }, select: { ...COLUMNS, fields: true } });
  if (!row) return null;
  const { path } = row.page;
  const page = path === null ? null : await viewPage(owner.user, settings, path);
  return { copy: summary(row, owner.user), fields: fromStored(row.fields), page };
}
