import { blankFields, type PageFields } from "@/lib/content/fields";
import { fieldErrors } from "@/lib/content/rules";
import { slugify } from "@/lib/content/slug";
import { type PageKind, type PageState, requiresCheckOut } from "@/lib/publishing/page-state";
import type { Context } from "../../access/context";
import { requireAbility } from "../../access/policy";
import { emit } from "../../events/emit";
import { pageEvents } from "../../events/page-events";
import { Refusal } from "../../refusal";
import { getSettings } from "../../site/settings";
import { pageState } from "../queries/page-state";
import { placeById, requireMayBypassApproval, requireMayWiden } from "../queries/placement";
import { acceptFields } from "../store/fields";
import { insertPage } from "../store/insert-page";
import { lockItem, takeCheckOut } from "../store/item";
import { freePath, withTreeLock } from "../store/tree";

export interface NewPage {
  title: string;
  parentId?: string | null;
  layout?: string;
  kind?: PageKind;
  /** The last part of the address; made from the title by default. */
  slug?: string;
  /** Another address that is to lead to the page, such as the file name that a script gave it. */
  formerPath?: string;
  /** The page whose content this is. */
  copyOf?: string;
  /** What version 0.1 holds besides the title. */
  fields?: Partial<PageFields>;
}

/** Makes version 0.1 of a page, checked out to its author where the site asks for that. */
export async function createPage({ user }: Context, input: NewPage): Promise<{ page: PageState }> {
  requireAbility(user, "editPages");
  const { title, parentId = null, layout, kind = "publishing" } = input;
  const fields = acceptFields({ ...blankFields(), ...input.fields, title, ...(layout ? { layout } : {}) });
  const errors = fieldErrors(fields);
  const problem = errors.title ?? errors.layout;
  if (problem) throw new Refusal("malformed", problem);

  return withTreeLock(async (tx) => {
    const path = await freePath(tx, user, parentId, slugify(input.slug ?? title));
    const parent = await placeById(tx, user, parentId);
    if (kind === "wiki") await requireMayBypassApproval(tx, user, parent, path, "a wiki page");
    const source = input.copyOf && (await placeById(tx, user, input.copyOf));
    const detail = source ? await requireMayWiden(tx, user, "copy", source, parent) : "";
    const created = await insertPage(tx, { path, parentId, kind, fields, authorId: user.id });
    const item = await lockItem(tx, user, created.page.id);
    if (input.formerPath) {
      const redirect = { path: input.formerPath, pageId: item.id };
      // Unfiltered: an address is taken whoever may see its page.
      if ((await tx.redirect.count({ where: { path: redirect.path, page: { deletedAt: null } } })) > 0) {
        throw new Refusal("unavailable", `A page with the address /${redirect.path} already exists.`);
      }
      await tx.redirect.upsert({ where: { path: redirect.path }, create: redirect, update: redirect });
    }
    await emit(tx, user, pageEvents.create({ ...created, detail }));
    const held = requiresCheckOut(item, await getSettings(tx))
      ? await takeCheckOut(tx, item, { userId: user.id, implicit: false })
      : item;
    return { page: await pageState(tx, held, user) };
  });
}
