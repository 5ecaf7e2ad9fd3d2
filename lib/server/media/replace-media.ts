import * as z from "zod/mini";
import { sameJson } from "@/lib/content/fields";
import { isId } from "@/lib/content/format";
import { mediaUrl } from "@/lib/content/media";
import { replaceMediaIn } from "@/lib/content/replace-media";
import type { Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import { availability } from "@/lib/publishing/command-rules";
import type { ReplacedOn } from "@/lib/publishing/media";
import type { Context } from "../access/context";
import { fileFilter, pageFilter } from "../access/filters";
import { requireAbility } from "../access/policy";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { pageEvents } from "../events/page-events";
import { checkIn } from "../pages/commands/check-in";
import { enforce } from "../pages/commands/page-command";
import { publish } from "../pages/commands/publish";
import { submit } from "../pages/commands/submit";
import { pageState } from "../pages/queries/page-state";
import { acceptFields } from "../pages/store/fields";
import { itemFields, lockItem, takeCheckOut, writeFields } from "../pages/store/item";
import { latestRow } from "../pages/store/versions";
import { Refusal } from "../refusal";
import { mediaEvents } from "./events";
import { libraryName } from "./library-entries";

export const replaceMediaSchema = z.object({
  withId: z.string().check(z.refine(isId, "Choose the new file.")),
  /** Publish each page that was up to date, or submit it where that is the rule. */
  publish: z._default(z.boolean(), false),
});

interface Replacement {
  oldId: string;
  next: { id: string; name: string };
  publish: boolean;
}

async function findFile(user: Viewer, id: string): Promise<{ id: string; name: string; isPicture: boolean }> {
  const [file] = await db().$queryRaw<
    { width: number | null }[]
  >`SELECT width FROM "Media" m WHERE id = ${id} AND ${fileFilter(user)}`;
  const name = file && (await libraryName(user, id));
  if (!file || !name) throw new Refusal("not-found", "This file is no longer in the library.");
  return { id, name, isPicture: file.width !== null };
}

/** What the user would do by hand: check out, change, and check in, submit or publish, under the same rules. */
async function replaceOnPage(
  tx: Db,
  user: Viewer,
  pageId: string,
  replacement: Replacement,
): Promise<Pick<ReplacedOn, "result" | "reason">> {
  const item = await lockItem(tx, user, pageId);
  const state = await pageState(tx, item, user);
  enforce("edit", state, user);
  const isHeld = item.checkedOutById !== null;
  if (!isHeld && (await latestRow(tx, item)).fieldsHash !== item.fieldsHash) {
    return { result: "skipped", reason: "It has unfinished changes that are in no version yet." };
  }
  const before = await itemFields(tx, pageId);
  const fields = acceptFields(replaceMediaIn(before, replacement.oldId, replacement.next));
  if (sameJson(fields, before))
    return { result: "skipped", reason: "Its newest text no longer has the old file. Publish that text." };
  if (isHeld) {
    await writeFields(tx, item, { fields, userId: user.id });
    await emit(tx, user, pageEvents.updateCheckedOut({ page: item, version: state.latest }));
    return { result: "checked-out" };
  }

  enforce("saveAsVersion", state, user);
  const held = await takeCheckOut(tx, item, { userId: user.id, implicit: false });
  const written = await writeFields(tx, held, { fields, userId: user.id });
  const page = { tx, user, item: written, state: await pageState(tx, written, user) };
  const request = { version: written.version, comment: "Replaced a file with a newer one." };
  // Anything else that is waiting on this page must not go live along with the file.
  const isUpToDate = state.published?.id === state.latest.id && !state.pending && !state.scheduled;
  const publishing = availability("publish", page.state, user);
  if (replacement.publish && isUpToDate) {
    if (publishing.enabled) {
      await publish(page, { ...request, command: "publish" });
      return { result: "published" };
    }
    if (availability("submit", page.state, user).enabled) {
      await submit(page, { ...request, command: "submit" });
      return { result: "submitted" };
    }
  }
  await checkIn(page, { ...request, command: "checkIn" });
  if (!replacement.publish) return { result: "draft" };
  if (isUpToDate && !publishing.enabled) return { result: "draft", reason: publishing.reason };
  return {
    result: "draft",
    reason: state.published ? "It has other changes that are not published." : "It is not published.",
  };
}

/**
 * Puts another file in this one's place on every page that the user may edit. No stored version or file changes, so
 * readers see the new file only once a page is published. Each page has its own transaction, and repeating is harmless.
 */
export async function replaceMedia(
  { user }: Context,
  input: z.infer<typeof replaceMediaSchema>,
  id: string,
): Promise<{ pages: ReplacedOn[] }> {
  requireAbility(user, "editPages");
  const [old, next] = [await findFile(user, id), await findFile(user, input.withId)];
  if (old.id === next.id) throw new Refusal("malformed", "That is the same file. Choose the newer one.");
  if (old.isPicture && !next.isPicture)
    throw new Refusal("malformed", `“${next.name}” is not a picture, so it cannot replace one.`);

  // A page that names the file but may not show it would get the new one, and show that.
  const uses = await db().$queryRaw<{ pageId: string; path: string; title: string }[]>`
    SELECT p.id AS "pageId", p.path, latest.title FROM "Page" p JOIN "PageVersion" latest ON latest.id = p."latestVersionId"
    WHERE ${pageFilter(user, "edit")} AND (
      EXISTS (SELECT FROM "MediaUse" u WHERE u."mediaId" = ${id} AND u.allowed
        AND u."versionId" IN (p."latestVersionId", p."publishedVersionId"))
      OR CASE WHEN p."checkedOutById" = ${user.id} THEN strpos(p.fields::text, ${id}) > 0
        AND NOT EXISTS (SELECT FROM "MediaUse" WHERE "versionId" = p."latestVersionId" AND "mediaId" = ${id} AND NOT allowed) END)
    ORDER BY p.path`;
  const pages: ReplacedOn[] = [];
  for (const { pageId, path, title } of uses) {
    const outcome = await db()
      .$transaction((tx) => replaceOnPage(tx, user, pageId, { oldId: id, next, publish: input.publish }))
      .catch((error: unknown) => {
        if (error instanceof Refusal) return { result: "skipped", reason: error.message } as const;
        throw error;
      });
    pages.push({ pageId, title, href: pageHref({ path }), ...outcome });
  }
  const count = pages.filter(({ result }) => result !== "skipped").length;
  const detail = `${mediaUrl(id)} by ${mediaUrl(next.id)}, on ${count} of ${pages.length} pages`;
  if (count > 0) await db().$transaction((tx) => emit(tx, user, mediaEvents.replaceMedia({ mediaId: id, detail })));
  return { pages };
}
