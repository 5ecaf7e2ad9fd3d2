import * as z from "zod/mini";
import { sameJson } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import { pathFromSegments } from "@/lib/publishing/addresses";
import { MAX_MENU_LINKS, type MenuLink, type NavigationMenu, TOP_MENU } from "@/lib/publishing/menu";
import { idSchema } from "@/lib/publishing/requests";
import type { Context } from "../access/context";
import { pageWhere } from "../access/filters";
import { requireAbility } from "../access/policy";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { lockItem } from "../pages/store/item";
import { withTreeLock } from "../pages/store/tree";
import { hrefSchema, labelSchema } from "../site/link-schema";
import { siteOrigin } from "../site/settings";
import { navigationEvents } from "./feature";

export const menuRequestSchema = z.object({
  /** Null is the top level. */
  parentId: z.nullable(idSchema),
  /** What the admin was shown. */
  base: z.unknown(),
  wanted: z.object({
    hidden: z.array(idSchema),
    links: z
      .array(z.object({ label: labelSchema, href: z.nullable(hrefSchema), beforeId: z.nullable(idSchema) }))
      .check(z.maxLength(MAX_MENU_LINKS, `A menu can have at most ${MAX_MENU_LINKS} links and headings.`)),
  }),
});

export async function readMenu(user: Viewer, parentId: string | null, client: Db = db()): Promise<NavigationMenu> {
  requireAbility(user, "administer");
  const menu = await client.navigationMenu.findUnique({ where: { id: parentId ?? TOP_MENU } });
  const links = (menu?.links ?? []) as unknown as MenuLink[];
  return { hidden: menu?.hidden ?? [], links: links.map(({ label, href, beforeId }) => ({ label, href, beforeId })) };
}

/** A link to one of the site's pages follows that page's moves and permissions. */
async function linkedPageId(tx: Db, user: Viewer, href: string | null): Promise<string | null> {
  const url = href && URL.canParse(href, siteOrigin()) ? new URL(href, siteOrigin()) : null;
  const path = url?.origin === siteOrigin() ? pathFromSegments(url.pathname.split("/").slice(1)) : null;
  if (!path) return null;
  const find = (where: { path: string } | { redirects: { some: { path: string } } }): Promise<{ id: string } | null> =>
    tx.page.findFirst({ where: { ...where, ...pageWhere(user, "read") }, select: { id: true } });
  return ((await find({ path })) ?? (await find({ redirects: { some: { path } } })))?.id ?? null;
}

/** Answers with the menu as it now is, and writes nothing, if a colleague has changed it meanwhile. */
export async function changeMenu(
  { user }: Context,
  { parentId, base, wanted }: z.output<typeof menuRequestSchema>,
): Promise<{ clash: NavigationMenu | null }> {
  requireAbility(user, "administer");
  return withTreeLock(async (tx) => {
    const page = parentId === null ? undefined : await lockItem(tx, user, parentId);
    const current = await readMenu(user, parentId, tx);
    if (sameJson(current, wanted)) return { clash: null };
    if (!sameJson(current, base)) return { clash: current };
    const links = [];
    for (const link of wanted.links) links.push({ ...link, pageId: await linkedPageId(tx, user, link.href) });
    const menu = { id: parentId ?? TOP_MENU, parentId, hidden: wanted.hidden, links };
    await tx.navigationMenu.upsert({ where: { id: menu.id }, create: menu, update: menu });
    await emit(tx, user, navigationEvents.changeMenu({ page, detail: page ? "" : "Top level" }));
    return { clash: null };
  });
}
