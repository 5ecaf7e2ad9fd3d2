import { randomBytes } from "node:crypto";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import type { RichDoc } from "@/lib/content/fields";
import { renderHtml } from "@/lib/content/render";
import { attachment, doc, p, picture, ul } from "@/lib/content/testing/build";
import { migrate, readMigrations } from "@/lib/host/database/migrate";
import { createDatabase } from "@/lib/host/testing/databases";
import type { Viewer } from "@/lib/publishing/access";
import { exportSite } from "@/lib/sharepoint/export/export-site";
import { db } from "../db";
import { withClient } from "../own-connection";
import { edit, publishedPage, run, setUpAuthors, users, withText } from "../testing/authors";
import { deleteMedia } from "./delete-media";
import { listMedia, mediaFilterSchema, mediaLibrary } from "./library";
import { fileNameOf } from "./names";
import { serveMedia } from "./serve";
import { storeMedia } from "./store-media";
import { flat } from "./testing/files";

setUpAuthors();

const upload = (user: Viewer, name: string, bytes: Uint8Array, shared = false) =>
  storeMedia({ user }, { name, bytes, shared });

async function write(user: Viewer, content: RichDoc, command?: "publish" | "checkIn") {
  const id = await publishedPage();
  await (await edit(user, id)).save("", { fields: { ...withText(""), content } });
  if (command) await run(user, id, { command });
}

async function downloadName(user: Viewer | null, address: string) {
  const url = new URL(address, "http://site.invalid");
  const { headers } = await serveMedia(user, url.pathname.slice("/media/".length), new Request(url));
  return decodeURIComponent(headers.get("content-disposition")?.split("UTF-8''")[1] ?? "");
}

const listed = async (user: Viewer, id: string, q = "") =>
  (await listMedia(user, mediaFilterSchema.parse({ q }))).rows.find((row) => row.id === id)?.name;

test("a name given in a private draft reaches nobody else", async () => {
  const [bytes, image] = [randomBytes(9), await flat().png().toBuffer()];
  const { id } = await upload(users.author, "Redundancy list DRAFT.docx", bytes);
  const chart = await upload(users.author, "Redundancy chart.png", image);
  await write(users.author, doc(p(attachment(id, "Redundancy list DRAFT.docx")), picture(chart.id)));
  expect([await listed(users.admin, id), await downloadName(users.admin, `/media/${id}`)]).toEqual([undefined, ""]);

  expect(await upload(users.colleague, "Team update.docx", bytes)).toMatchObject({ id, name: "Team update.docx" });
  await upload(users.colleague, "Team.png", image);
  const content = doc(p(attachment(id, "Team update.docx")), picture(chart.id));
  await write(users.colleague, content, "publish");
  await write(users.author, content, "checkIn");

  for (const user of [null, users.reader, users.colleague, users.admin]) {
    expect(await downloadName(user, `/media/${id}`)).toBe("Team update.docx");
  }
  for (const user of [users.colleague, users.admin]) {
    const library = await mediaLibrary(user, mediaFilterSchema.parse({}));
    expect(library.rows.map(({ name, uploadedBy }) => `${name} by ${uploadedBy}`).sort()).toEqual([
      "Team update.docx by colleague",
      "Team.png by colleague",
    ]);
    expect((await listMedia(user, mediaFilterSchema.parse({ q: "redundancy" }))).total).toBe(0);
    await expect(deleteMedia({ user }, id)).rejects.toThrow(/^This file is used/);
  }
  expect(await listed(users.author, id, "redundancy")).toBe("Redundancy list DRAFT.docx");
  expect(JSON.stringify(await db().auditEvent.findMany())).not.toContain("Redundancy");

  const folder = await mkdtemp(path.join(tmpdir(), "holdfast-export-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await exportSite(folder);
  const exported = (mediaId: string) => readdir(path.join(folder, "_media", mediaId));
  expect([await exported(id), await exported(chart.id)]).toEqual([["Team update.docx"], ["Team.png"]]);
});

test("each link downloads under its own name, and a reader gets no name that is not published", async () => {
  const { id } = await upload(users.author, "first.pdf", randomBytes(9));
  const names = ["Q&A #1 + 100%.pdf", "報告.pdf"];
  const content = doc(p(names.map((name) => attachment(id, name))));
  await write(users.author, content, "publish");
  await write(users.author, doc(p(attachment(id, "Draft.pdf"))), "checkIn");
  const links = [...renderHtml(content).matchAll(/href="([^"]+)"/g)].map(([, href = ""]) => href);
  for (const user of [null, users.colleague]) {
    expect(await Promise.all(links.map((href) => downloadName(user, href)))).toEqual(names);
  }
  expect(await downloadName(null, `/media/${id}?name=Draft.pdf`)).toBe(names[0]);
});

test("a picture that its author uploaded under two names is checked in under neither", async () => {
  const image = await flat(7, 7).png().toBuffer();
  const { id } = await upload(users.author, "Team.png", image);
  await upload(users.author, "Leavers.png", image);
  await write(users.author, doc(picture(id)), "checkIn");
  expect(await listed(users.admin, id)).toBe("Picture.png");
});

test("a shared upload is listed for all, and deleting one's own upload leaves a colleague's", async () => {
  const bytes = randomBytes(9);
  const { id } = await upload(users.author, "Private.txt", bytes);
  await upload(users.colleague, "Shared.txt", bytes, true);
  expect(await listed(users.admin, id)).toBe("Shared.txt");
  await deleteMedia({ user: users.colleague }, id);
  expect([await listed(users.colleague, id), await listed(users.author, id)]).toEqual([undefined, "Private.txt"]);
});

test.each([
  ["the form", "the form.pdf"],
  ["Q1/Q2, version 1.2", "Q1-Q2, version 1.2.pdf"],
  ["Notes.TXT", "Notes.TXT"],
])("a link called %s saves as %s", (name, saved) => {
  expect(fileNameOf(name, "Private.pdf")).toBe(saved);
});

test("an upgraded site takes its names from its pages", async () => {
  const { url, drop } = await createDatabase(inject("postgresUrl"));
  onTestFinished(drop);
  await migrate(url, (await readMigrations()).slice(0, 12));
  const content = doc(ul(p(attachment("file", "Team update.docx"))), picture("theirs"), picture("own"));
  await withClient(url, async (client) => {
    await client.query(`
      INSERT INTO "User" (id, name, email) VALUES ('a', 'a', 'a'), ('b', 'b', 'b');
      INSERT INTO "Media" (id, hash, name, type, size, "uploadedById")
      VALUES ('file', '1', 'Private.docx', '', 1, 'a'), ('theirs', '2', 'Private.png', '', 1, 'a'), ('own', '3', 'Own.png', '', 1, 'b');
      INSERT INTO "Page" (id, fields, "fieldsHash", "modifiedById", "createdById") VALUES ('p', '{}', '', 'b', 'b')`);
    await client.query(
      `INSERT INTO "PageVersion" (id, "pageId", major, minor, title, fields, "fieldsHash", "itemVersion", "authorId")
      VALUES ('v', 'p', 1, 0, '', $1, '', 1, 'b')`,
      [JSON.stringify({ content })],
    );
    await client.query(`INSERT INTO "MediaUse" SELECT id, 'v', true FROM "Media"`);
    await migrate(url);
    const { rows } = await client.query(`SELECT names FROM "MediaUse" ORDER BY "mediaId"`);
    expect(rows.map(({ names }) => names)).toEqual([["Team update.docx"], ["Own.png"], ["Picture"]]);
    expect((await client.query(`SELECT FROM "MediaUpload"`)).rowCount).toBe(3);
  });
});
