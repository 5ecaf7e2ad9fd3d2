import { randomUUID } from "node:crypto";
import type { Viewer } from "@/lib/publishing/access";
import { ANYWHERE, pageFilter, pageWhere } from "../access/filters";
import { requireAbility } from "../access/policy";
import { SYSTEM_VIEWER } from "../access/system-user";
import { db } from "../db";
import { acceptFields } from "../pages/store/fields";
import { insertPage } from "../pages/store/insert-page";
import { type Item, lockItem, takeCheckOut } from "../pages/store/item";
import { withTreeLock } from "../pages/store/tree";
import { Refusal } from "../refusal";
import { getSettings } from "../site/settings";
import { sha256 } from "../tokens";
import { SCRATCH_FIELDS } from "./scratch-text";

/** Tells apart the browsers that share a demo account. */
export const VISITOR_COOKIE = "holdfast-visitor";

export const SCRATCH_LIFE_MS = 24 * 60 * 60_000;

export interface Visitor {
  user: Viewer;
  /** Null until the browser has its cookie. */
  scratchKey: string | null;
}

export function visitorOf(user: Viewer, cookie: string | undefined): Visitor {
  return { user, scratchKey: cookie ? sha256(`${user.id}:${cookie}`) : null };
}

export function findScratchPage({ user, scratchKey }: Visitor): Promise<Item | null> | null {
  return scratchKey === null
    ? null
    : db().page.findUnique({ where: { scratchKey, ...pageWhere(user, "edit", ANYWHERE) }, omit: { fields: true } });
}

async function requireDemo({ user }: Visitor): Promise<void> {
  if (!(await getSettings()).demo) throw new Refusal("not-found", "This site is not a demo.");
  requireAbility(user, "editPages");
}

/** The only page that a visitor's switches affect. Their requests name no page, so they cannot reach another. */
export async function ownScratchPage(visitor: Visitor): Promise<Item> {
  await requireDemo(visitor);
  const item = await findScratchPage(visitor);
  if (!item) throw new Refusal("not-found", "This browser has no scratch page. Reload to get a new one.");
  return item;
}

/** Removes the scratch pages that nobody has changed or had open for a day, with every trace of them. */
export async function sweepScratchPages(now: Date): Promise<void> {
  const limit = new Date(now.getTime() - SCRATCH_LIFE_MS);
  await db().$executeRaw`
    WITH gone AS (
      DELETE FROM "Page" p WHERE "scratchKey" IS NOT NULL AND "modifiedAt" < ${limit} AND ${pageFilter(SYSTEM_VIEWER, "manage", ANYWHERE)}
        AND NOT EXISTS (SELECT FROM "Editor" e WHERE e."pageId" = p.id AND e."updatedAt" >= ${limit})
      RETURNING id
    )
    DELETE FROM "AuditEvent" WHERE "pageId" IN (SELECT id FROM gone)`;
}

/** Gives a visitor their page, unless they have it. It is checked out to them whatever the site's settings. */
export async function createScratchPage(visitor: Visitor): Promise<void> {
  await requireDemo(visitor);
  const { user, scratchKey } = visitor;
  if (scratchKey === null) throw new Refusal("malformed", "The autosave demo needs cookies.");
  const fields = acceptFields(SCRATCH_FIELDS);
  await withTreeLock(async (tx) => {
    // One that was put in the recycle bin makes way for a new one.
    await tx.page.deleteMany({ where: { scratchKey, path: null } });
    if ((await tx.page.count({ where: { scratchKey, ...pageWhere(user, "edit", ANYWHERE) } })) > 0) return;
    // No other page can be under `demo`, and no other visitor can guess the rest.
    const path = `demo/${randomUUID()}`;
    const { page } = await insertPage(tx, { path, position: 0, scratchKey, fields, authorId: user.id });
    await takeCheckOut(tx, await lockItem(tx, user, page.id), { userId: user.id, implicit: false });
  });
}
