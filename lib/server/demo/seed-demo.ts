import { randomUUID } from "node:crypto";
import { pageLink } from "@/lib/content/build";
import { blankFields, type PageFields } from "@/lib/content/fields";
import { ancestorPaths } from "@/lib/publishing/addresses";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/publishing/demo-accounts";
import type { Context } from "../access/context";
import { ANYWHERE, pageWhere } from "../access/filters";
import { viewerOf } from "../access/policy";
import { SYSTEM_VIEWER } from "../access/system-user";
import { createUser, hashedPassword, storePassword, USER_COLUMNS } from "../accounts/users";
import { db } from "../db";
import { createPage } from "../pages/commands/create-page";
import { runCommand } from "../pages/commands/run-command";
import { save } from "../pages/commands/save";
import { COMMENTED_PATH, seedComments } from "./seed-comments";
import { seedOwners } from "./seed-owners";
import { seedPermissions } from "./seed-permissions";
import { storeArtwork } from "./site/artwork";
import { HOME } from "./site/home";
import { LEADERSHIP_PATH } from "./site/leadership";
import { demoTimeline, type Step } from "./site/timeline";

const SITE_TITLE = "Harbourline Intranet";

interface SeededPage {
  id: string;
  version: number;
  isHeld: boolean;
  versionCount: number;
}

function found<T>(map: Map<string, T>, key: string): T {
  const value = map.get(key);
  if (value === undefined) throw new Error(`The demo content refers to "${key}", which does not exist.`);
  return value;
}

/** By email address. */
async function seedAccounts(): Promise<Map<string, Context>> {
  const passwordHash = await hashedPassword(DEMO_PASSWORD);
  return db().$transaction(async (tx) => {
    const contexts = new Map<string, Context>();
    for (const account of DEMO_ACCOUNTS) {
      const existing = await tx.user.findUnique({ where: { email: account.email }, select: USER_COLUMNS });
      const user = existing ?? (await createUser(tx, account));
      if (!existing) await storePassword(tx, user.id, passwordHash);
      contexts.set(user.email, { user: viewerOf(user) });
    }
    return contexts;
  });
}

/** By path: what an interrupted run got done. */
async function pagesSoFar(): Promise<Map<string, SeededPage>> {
  const rows = await db().page.findMany({
    where: pageWhere(SYSTEM_VIEWER, "manage", ANYWHERE),
    select: { id: true, path: true, version: true, checkedOutById: true, _count: { select: { versions: true } } },
  });
  return new Map(
    rows.map(({ id, path, version, checkedOutById, _count }) => [
      path ?? "",
      { id, version, isHeld: checkedOutById !== null, versionCount: _count.versions },
    ]),
  );
}

async function fieldsOf(
  context: Context,
  { page, revision, day }: Step,
  pages: Map<string, SeededPage>,
): Promise<PageFields> {
  const { title, layout, summary, byline = "", pictureCaption = "" } = page;
  const picture = page.picture ? await storeArtwork(context, page.picture) : null;
  const idOf = (path: string): string => found(pages, path).id;
  const content = revision.content((path, text) => pageLink(idOf(path), text), idOf);
  return {
    ...blankFields(title),
    layout,
    summary,
    byline,
    articleDate: byline && day,
    picture,
    pictureCaption,
    content,
    ...(page.tags && { tags: page.tags }),
  };
}

async function create(context: Context, step: Step, pages: Map<string, SeededPage>): Promise<SeededPage> {
  const { path, title } = step.page;
  const parentPath = ancestorPaths(path).at(-1);
  const parentId = parentPath ? found(pages, parentPath).id : null;
  const { page } = await createPage(context, {
    title,
    parentId,
    slug: path.split("/").at(-1),
    fields: await fieldsOf(context, step, pages),
  });
  return { id: page.id, version: page.version, isHeld: page.holder !== null, versionCount: 1 };
}

async function saveFields(context: Context, page: SeededPage, fields: PageFields): Promise<number> {
  if (!page.isHeld) await runCommand(context, page.id, { command: "checkOut", version: page.version });
  const request = { editorId: randomUUID(), sequence: 1, baseVersion: page.version, intent: "save", fields } as const;
  const { outcome, message, version } = await save(context, page.id, request);
  if (outcome !== "saved") throw new Error(`The demo page "${fields.title}" was refused: ${message}`);
  return version;
}

async function revise(context: Context, step: Step, pages: Map<string, SeededPage>): Promise<SeededPage> {
  const page = found(pages, step.page.path);
  // A new page already holds its first revision.
  const version =
    page.versionCount === 1 ? page.version : await saveFields(context, page, await fieldsOf(context, step, pages));
  await runCommand(context, page.id, { command: step.revision.command, comment: step.revision.comment, version });
  return { id: page.id, version, isHeld: false, versionCount: step.versionCount };
}

/** The commands record the current time, so this moves their changes back to the sample history's dates. */
async function backdate(pageId: string, at: Date): Promise<void> {
  await db().$executeRaw`
    WITH versions AS (UPDATE "PageVersion" SET "createdAt" = ${at} WHERE "pageId" = ${pageId} AND "createdAt" > ${at}),
      events AS (UPDATE "AuditEvent" SET at = ${at} WHERE "pageId" = ${pageId} AND at > ${at})
    UPDATE "Page" SET "createdAt" = least("createdAt", ${at}), "modifiedAt" = ${at} WHERE id = ${pageId}`;
}

/** Builds the sample site by the real commands, from wherever an earlier run stopped. Returns the home page's id. */
export async function seedDemo(): Promise<string> {
  const [accounts, pages] = await Promise.all([seedAccounts(), pagesSoFar()]);
  await db().siteSettings.updateMany({ data: { title: SITE_TITLE } });

  for (const step of demoTimeline(new Date())) {
    const { path } = step.page;
    const done = pages.get(path)?.versionCount ?? 0;
    if (done > step.versionCount) continue;
    if (done < step.versionCount) {
      const context = found(accounts, `${step.revision.by}@example.com`);
      pages.set(path, await (done === 0 ? create : revise)(context, step, pages));
    }
    await backdate(found(pages, path).id, step.at);
  }
  await seedComments(found(pages, COMMENTED_PATH).id, (email) => found(accounts, email));
  await seedPermissions(found(accounts, "admin@example.com"), found(pages, LEADERSHIP_PATH).id);
  // The sample history fills inboxes, but mails nobody.
  await db().notice.updateMany({ data: { mailAt: null } });
  await db().announcement.deleteMany();
  await seedOwners(pages, (email) => found(accounts, email));
  return found(pages, HOME.path).id;
}
