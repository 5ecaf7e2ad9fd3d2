import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import type { PageState } from "@/lib/publishing/page-state";
import { createPageSchema, idSchema } from "@/lib/publishing/requests";
import { MAX_TEMPLATE_DESCRIPTION, type TemplateSummary } from "@/lib/publishing/templates";
import { textSchema } from "@/lib/publishing/text";
import { wallTimeOf } from "@/lib/publishing/wall-time";
import type { Context } from "../access/context";
import { isListed, pageFilter } from "../access/filters";
import { db } from "../db";
import { emit } from "../events/emit";
import { copyPage } from "../pages/commands/copy-page";
import { createPage } from "../pages/commands/create-page";
import { lockItem } from "../pages/store/item";
import { Refusal } from "../refusal";
import { getSettings } from "../site/settings";
import { templateEvents } from "./feature";
import { SHIPPED_TEMPLATES } from "./shipped";

const OUTLINE_LENGTH = 6;

/** The shipped templates, and then the offered pages that this user could copy. */
export async function listTemplates(user: Viewer): Promise<TemplateSummary[]> {
  const pages = await db().$queryRaw<TemplateSummary[]>`
    SELECT p.id, v.title AS label, t.description, v.fields->>'layout' AS layout, true AS "isPage",
      ARRAY(SELECT block->>'type' FROM json_array_elements(v.fields->'content'->'content') block LIMIT ${OUTLINE_LENGTH}) AS outline
    FROM "PageTemplate" t JOIN "Page" p ON p.id = t."pageId" JOIN "PageVersion" v ON v.id = p."latestVersionId"
    WHERE ${pageFilter(user, "edit")} ORDER BY lower(v.title), p.id`;
  const shipped = SHIPPED_TEMPLATES.map(({ fields, ...template }) => {
    const { layout, content } = fields({ author: "", today: "" });
    return {
      ...template,
      layout,
      outline: content.content.slice(0, OUTLINE_LENGTH).map(({ type }) => type),
      isPage: false,
    };
  });
  return [...shipped, ...pages];
}

export const offerSchema = z.object({
  offered: z.boolean(),
  description: z._default(textSchema("The description", MAX_TEMPLATE_DESCRIPTION), ""),
});

/** This lies outside the page's content, so it needs no check-out. */
export async function offerTemplate(
  { user }: Context,
  { offered, description }: z.output<typeof offerSchema>,
  pageId: string,
): Promise<undefined> {
  await db().$transaction(async (tx) => {
    const page = await lockItem(tx, user, pageId);
    if (!isListed(page)) throw new Refusal("unavailable", "Only a page of the site can be a template.");
    await tx.pageTemplate.deleteMany({ where: { pageId } });
    if (offered) await tx.pageTemplate.create({ data: { pageId, description } });
    await emit(tx, user, templateEvents[offered ? "offerTemplate" : "withdrawTemplate"]({ page }));
  });
}

export const newPageSchema = z.extend(createPageSchema, { template: z.optional(idSchema) });

/** Starting from another page is copying it, so the rules for copies apply. */
export async function createFromTemplate(
  context: Context,
  { template, ...page }: z.output<typeof newPageSchema>,
): Promise<{ page: PageState }> {
  if (template === undefined) return createPage(context, page);
  const shipped = SHIPPED_TEMPLATES.find(({ id }) => id === template);
  if (shipped) {
    const today = wallTimeOf(new Date().toISOString(), (await getSettings()).timeZone).local.slice(0, 10);
    return createPage(context, { ...page, fields: shipped.fields({ author: context.user.name, today }) });
  }
  if (!(await listTemplates(context.user)).some(({ id }) => id === template)) {
    throw new Refusal("not-found", "This template is no longer offered. Choose another.");
  }
  return copyPage(context, page, template);
}
