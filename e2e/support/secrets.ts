import { randomUUID } from "node:crypto";
import sharp from "sharp";
import { doc, p, pageLink, picture } from "@/lib/content/build";
import { blankFields } from "@/lib/content/fields";
import { SETTING_NAMES } from "@/lib/publishing/site-settings";
import type { Client } from "./client";
import type { Site } from "./site";

/** Every marker stands beside this word, so that a search for it would bring them up. */
export const SEARCH_WORD = "zebra";

/** In the work of someone who then loses access. */
export const OWN_WORDS = "Words of my own";

/** In lower case, so that each reads the same in an address. */
export const DRAFT_MARKERS = [
  "xunpublishedtitle",
  "xunpublishedaddress",
  "xnewertitle",
  "xnewerdraft",
  "xcomment",
  "xremark",
  "xcheckedout",
  "xkeptcopy",
  "xpicture",
  "xdeleted",
];
export const LIVE_MARKERS = ["xliveaddress", "xlivetitle", "xlivetext"];

const png = (background: string) =>
  sharp({ create: { width: 8, height: 8, channels: 3, background } })
    .png()
    .toBuffer();

/** Has `admin` leave a marker in each kind of unpublished work, and returns the ways to ask for it. */
export async function plantSecrets(site: Site, admin: Client) {
  type Page = { id: string; path: string };
  const state = async ({ id }: Page) =>
    (
      await site.sql<Page & { version: number }>('SELECT id, path, version FROM "Page" WHERE id = $1', [id])
    )[0] as Page & { version: number };
  const create = async (title: string, parentId?: string): Promise<Page> =>
    (await admin.post("/api/pages", { title, parentId })).page;
  const run = async (page: Page, command: string, more = {}, as = admin) =>
    as.post(`/api/pages/${page.id}/commands`, { command, version: (await state(page)).version, ...more });
  const saveBody = async (page: Page, title: string, ...content: Parameters<typeof doc>) => ({
    editorId: randomUUID(),
    sequence: 1,
    baseVersion: (await state(page)).version,
    fields: { ...blankFields(`${SEARCH_WORD} ${title}`), content: doc(p(SEARCH_WORD), ...content) },
  });
  const save = async (...args: Parameters<typeof saveBody>) =>
    admin.post(`/api/pages/${args[0].id}/save`, await saveBody(...args));

  // Its address is not its title, because a walk overlooks a marker that it has sent.
  const live = await create("xliveaddress");
  const unpublished = await create("former", live.id);
  await save(unpublished, "xunpublishedtitle");
  await run(unpublished, "checkIn");
  await run(unpublished, "move", { slug: "xunpublishedaddress" });
  await save(live, "xlivetitle", p("xlivetext ", pageLink(unpublished.id, "a link to a draft")));
  await run(live, "publish");
  const deleted = await create("xdeleted");
  await run(deleted, "recycle");

  const { media } = await admin.post("/api/media?name=xpicture.png", await png("teal"));
  await run(live, "checkOut");
  await save(live, "xnewertitle", p("xnewerdraft"), picture(media.id, { alt: "xpicture" }));
  await run(live, "checkIn", { comment: "xcomment" });
  await run(live, "checkOut");
  await save(live, "xlivetitle", p("xcheckedout"));
  await admin.post(`/api/pages/${live.id}/kept-copies`, await saveBody(live, "xkeptcopy"));

  const thread = await admin.post(`/api/pages/${live.id}/comments`, { text: "xremark", quote: "xcheckedout" });

  await admin.post("/api/account/tokens", { name: "The admin's" });

  await admin.post("/api/admin/imports", {});

  const ids = async (query: string) => (await site.sql<{ id: string }>(query)).map(({ id }) => id);
  const keptCopies = await ids('SELECT id FROM "KeptCopy"');
  const paths = ["", live.path, unpublished.path, (await state(unpublished)).path];
  const segments: Record<string, string[]> = {
    "/[[...path]]": paths,
    "edit/[[...path]]": paths,
    "history/[[...path]]": paths,
    "pages/[id]": [live.id, unpublished.id],
    "checked-out/[id]": [live.id],
    "kept-copies/[id]": keptCopies,
    "kept/[id]": keptCopies,
    "media/[id]": [media.id],
    "bin/[id]": [deleted.id],
    "users/[id]": await ids(`SELECT id FROM "User" WHERE email = 'reader@example.com'`),
    "groups/[id]": await ids('SELECT id FROM "Group"'),
    "tokens/[id]": await ids('SELECT id FROM "PersonalToken"'),
    "imports/[id]": await ids('SELECT id FROM "ImportUpload"'),
    "welcome-link/[token]": ["unknown"],
    "demo/[name]": ["scratch"],
  };

  const [settings] = await site.sql('SELECT * FROM "SiteSettings"');
  const base = Object.fromEntries(SETTING_NAMES.map((name) => [name, settings?.[name]]));
  /** One body with what each write asks for, since a schema ignores the rest. */
  const bodyFor = async (address: string) => {
    const page = address.includes(unpublished.id) ? unpublished : live;
    const { fields, ...saving } = await saveBody(page, "written by an intruder");
    const [versionId] = await ids(`SELECT "latestVersionId" AS id FROM "Page" WHERE id = '${page.id}'`);
    return {
      ...{ ...saving, fields, version: saving.baseVersion, versionId, work: "setAside", endAt: null, slug: "moved" },
      ...{ title: "Intruder", name: "Intruder", email: "intruder@example.com", role: "admin", signInHours: 100 },
      ...{ text: "Intruding", id: thread.id, threadId: thread.id, state: "resolved" },
      ...{ isMember: true, token: "unknown", current: "not the password", password: "a long enough password" },
      ...{ base, wanted: { ...base, title: "Intruded" }, ids: [live.id, unpublished.id], paths },
      ...{ grants: [{ to: "signed-in", level: "manage" }] },
    };
  };

  /** Has `author` leave a check-out, a draft with a picture and a kept copy below `live`. The admin then rewrites the draft. */
  const leaveWork = async (author: Client) => {
    const { media: own } = await author.post("/api/media?name=own.png", await png("olive"));
    const content = [p(OWN_WORDS, pageLink(live.id, " and a link")), picture(own.id, { alt: "Own" })];
    const write = async (title: string): Promise<Page> => {
      const { page } = await author.post("/api/pages", { title, parentId: live.id });
      await author.post(`/api/pages/${page.id}/save`, await saveBody(page, title, ...content));
      return page;
    };
    const [held, draft] = [await write("Held"), await write("Drafted")];
    await run(draft, "checkIn", {}, author);
    await author.post(`/api/pages/${draft.id}/kept-copies`, await saveBody(draft, "Kept", ...content));
    await run(draft, "checkOut");
    await save(draft, "xnewertitle", p("xnewerdraft"));
    await run(draft, "checkIn", { comment: "xcomment" });
    const [copyId] = await ids(`SELECT id FROM "KeptCopy" WHERE "pageId" = '${draft.id}'`);
    return { heldId: held.id, draftId: draft.id, copyId: copyId as string, mediaId: own.id as string };
  };
  return { live, mediaId: media.id as string, segments, bodyFor, leaveWork };
}
