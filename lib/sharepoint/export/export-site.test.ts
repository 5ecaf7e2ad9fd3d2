import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { attachment, bold, doc, h, link, p, pageLink, picture, table, ul, webPart } from "@/lib/content/testing/build";
import { db } from "@/lib/server/db";
import { prepareSite } from "@/lib/server/first-run/prepare";
import { storeMedia } from "@/lib/server/media/store-media";
import { flat } from "@/lib/server/media/testing/files";
import { createPage } from "@/lib/server/pages/commands/create-page";
import { setPermissions } from "@/lib/server/permissions/set-permissions";
import { edit, publishedPage, run, setUpAuthors, textOf, users } from "@/lib/server/testing/authors";
import { openFiles } from "../import/files";
import { runImport } from "../import/run-import";
import { exportSite } from "./export-site";

setUpAuthors();

/** With media by name and size, because a new site gives them new ids. */
async function describeSite() {
  const version = { select: { fields: true } };
  const pages = await db().page.findMany({
    where: { scratchKey: null },
    select: {
      path: true,
      kind: true,
      publishAt: true,
      scheduledVersion: { select: { fields: true, endAt: true } },
      requireApproval: true,
      forbidSelfApproval: true,
      latestVersion: version,
      publishedVersion: version,
      redirects: { select: { path: true } },
      parent: { select: { path: true } },
    },
    orderBy: [{ parent: { path: "asc" } }, { position: "asc" }],
  });
  let json = JSON.stringify(pages);
  for (const { id, name, width } of await db().media.findMany()) json = json.replaceAll(id, `${name} ${width}`);
  return JSON.parse(json);
}

test("an export reads back into an equal site", async () => {
  const folder = await mkdtemp(path.join(tmpdir(), "holdfast-export-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const admin = { user: users.admin };
  const importIt = async () => runImport(admin, await openFiles(folder), { publish: true });
  await prepareSite({ demo: false });
  const photo = await storeMedia(admin, { name: "Büro #1.png", bytes: await flat().png().toBuffer() });
  const file = await storeMedia(admin, { name: "The form.html", bytes: Buffer.from("<p>A form</p>") });
  const section = await publishedPage("section", { title: "Zoo" });
  const content = doc(
    h(3, "Two  spaces </main>"),
    p(pageLink(section, bold("up")), link("/zoo", " by address "), attachment(file.id, "The form")),
    picture(photo.id, { alt: 'An "office"', caption: "Here", position: "left", size: "small" }),
    ul(p("item")),
    webPart("reusable", { pageId: section }),
    webPart("quickLinks", { links: [{ pageId: section, mediaId: photo.id }] }),
    table(["a", "b"], ["c", "d"]),
  );
  const fields = {
    content,
    layout: "article-left",
    byline: " Desk</script>",
    articleDate: "2024-02-29",
    summary: "a\nb",
    pictureCaption: "c",
    tags: ["R&D; </script>", "東京"],
    language: "ja",
    picture: { mediaId: photo.id, alt: "d" },
  };
  await publishedPage("", { title: "東京", parentId: section, fields });
  await publishedPage("wiki", { title: "Index", parentId: section, kind: "wiki" });
  const revised = await publishedPage("old", { title: "Apple" });
  await db().redirect.create({ data: { path: "pages/old.aspx", pageId: revised } });
  await (await edit(users.author, revised)).save("newer");
  await run(users.author, revised, { command: "checkIn" });
  const later = await publishedPage("now", { title: "Later" });
  await (await edit(users.author, later)).save("then");
  await run(users.author, later, {
    command: "publish",
    startAt: "2091-01-01T08:00:00Z",
    endAt: "2092-01-01T08:00:00Z",
  });
  await setPermissions(admin, later, { rules: { requireApproval: true, forbidSelfApproval: true } });
  await (await edit(users.author, section)).save("private work");
  await createPage(admin, { title: "Draft" });
  await db().page.update({ where: { id: await publishedPage("scratch") }, data: { scratchKey: "visitor" } });

  const before = await describeSite();
  expect(await exportSite(folder)).toEqual({ pages: 7, media: 2 });
  await expect(exportSite(folder)).rejects.toThrow("is not empty");
  expect(await readFile(path.join(folder, "zoo.html"), "utf8")).not.toContain("private work");
  expect((await importIt()).counts).toMatchObject({ created: 0, updated: 0, published: 0, failed: 0 });

  await db().$transaction([db().page.deleteMany(), db().media.deleteMany(), db().siteSettings.deleteMany()]);
  await prepareSite({ demo: false });
  const report = await importIt();
  expect(report.pages.flatMap(({ remarks }) => remarks)).toEqual([]);
  expect(await describeSite()).toEqual(before);
  expect((await importIt()).counts).toMatchObject({ unchanged: 6, "left-alone": 1 });

  const zoo = path.join(folder, "zoo.html");
  await writeFile(zoo, (await readFile(zoo, "utf8")).replace("<p>section</p>", "<p>by hand</p>"));
  expect((await importIt()).counts.updated).toBe(1);
  expect(textOf((await db().page.findUniqueOrThrow({ where: { path: "zoo" } })).fields)).toBe("by hand");
});
