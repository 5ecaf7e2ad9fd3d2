import { randomBytes } from "node:crypto";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { blankFields, type PageFields } from "@/lib/content/fields";
import { attachment, doc, p, picture } from "@/lib/content/testing/build";
import type { Viewer } from "@/lib/publishing/access";
import { MAX_FILE_BYTES, MAX_VIDEO_BYTES } from "@/lib/publishing/media";
import { db } from "../db";
import { configure, edit, publishedPage, run, setUpAuthors, users } from "../testing/authors";
import { signedInHeaders } from "../testing/requests";
import { deleteMedia } from "./delete-media";
import { FILES_PER_PAGE, listMedia, mediaFilterSchema, mediaLibrary } from "./library";
import { cleanName } from "./names";
import { serveMedia } from "./serve";
import { storeMedia } from "./store-media";
import { flat, pngClaiming } from "./testing/files";
import { receiveUpload } from "./upload";

setUpAuthors();

const store = (name: string, bytes: Uint8Array, mustBePicture = false) =>
  storeMedia({ user: users.author }, { name, bytes, mustBePicture });
const newPicture = async () => (await store("picture.png", await flat().png().toBuffer())).id;
const get = (user: Viewer | null, id: string, query = "", headers = {}) =>
  serveMedia(user, id, new Request(`http://site.invalid/media/${id}${query}`, { headers }));
const bytesOf = async (id: string, query = "") => Buffer.from(await (await get(users.author, id, query)).arrayBuffer());
const status = async (user: Viewer | null, id: string) => (await get(user, id)).status;
const showing = (id: string, title = "A page"): PageFields => ({ ...blankFields(title), content: doc(picture(id)) });
const filter = (input = {}) => mediaFilterSchema.parse(input);

describe("storing", () => {
  test("turns a photo upright, strips its location, and makes sizes no wider than it is", async () => {
    const photo = await flat(1200, 1000)
      .withExif({ IFD0: { Make: "PrivateCamera" }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 3230/100" } })
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer();
    expect(photo.includes("PrivateCamera")).toBe(true);
    const media = await store("photo.jpg", photo);
    expect(media).toMatchObject({ width: 1000, height: 1200 });
    const expected = { "": 1000, "?w=480": 480, "?w=500": 960, "?w=1600": 1000, "?w=9999": 1000, "?w=x": 1000 };
    for (const [query, width] of Object.entries(expected)) {
      const found = await sharp(await bytesOf(media.id, query)).metadata();
      expect([found.width, found.height, found.exif, found.orientation]).toEqual([
        width,
        width * 1.2,
        undefined,
        undefined,
      ]);
    }
  });

  test.each([
    ["jpeg", "image/jpeg"],
    ["png", "image/png"],
    ["gif", "image/webp"],
    ["webp", "image/webp"],
    ["avif", "image/jpeg"],
    ["tiff", "image/jpeg"],
  ] as const)("knows %s by its bytes", async (format, type) => {
    const media = await store(format === "tiff" ? "scan.TIF" : "wrong.pdf", await flat().toFormat(format).toBuffer());
    const { headers } = await get(users.author, media.id);
    expect([media.width, headers.get("content-type"), headers.get("content-disposition")]).toEqual([40, type, null]);
  });

  test("keeps an animation's frames", async () => {
    const frames = await Promise.all([flat(), flat().negate()].map((frame) => frame.png().toBuffer()));
    const media = await store(
      "moving.gif",
      await sharp(frames, { join: { animated: true } })
        .gif()
        .toBuffer(),
    );
    expect(media).toMatchObject({ width: 40, height: 20 });
    expect((await sharp(await bytesOf(media.id, "?w=480")).metadata()).pages).toBe(2);
  });

  test.each([
    ["logo.svg", '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'],
    ["photo.png", "<!doctype html><script>alert(1)</script>"],
  ])("sends %s only as a download", async (name, text) => {
    await expect(store(name, Buffer.from(text), true)).rejects.toThrow(/is not a JPEG/);
    const response = await get(users.author, (await store(name, Buffer.from(text))).id, "?w=480");
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "application/octet-stream",
      "content-disposition": expect.stringMatching(/^attachment;/),
      "x-content-type-options": "nosniff",
    });
    expect(await response.text()).toBe(text);
    await expect(store(name, Buffer.from(text), true)).rejects.toThrow(/is not a JPEG/);
  });

  test("gives back a large attachment byte for byte, under its name in any script", async () => {
    const bytes = randomBytes(2.5 * 1024 * 1024);
    const { id } = await store('C:\\docs\\報告 "1";\r\n\u202e(é).pdf', bytes);
    const { headers } = await get(users.author, id);
    expect(headers.get("content-disposition")).toBe(
      `attachment; filename="__ _1__(_).pdf"; filename*=UTF-8''%E5%A0%B1%E5%91%8A%20%221%22%3B%28%C3%A9%29.pdf`,
    );
    expect(headers.get("content-length")).toBe(String(bytes.length));
    expect((await bytesOf(id)).equals(bytes)).toBe(true);
    expect(cleanName(`${"😀".repeat(300)}.xlsx`)).toMatch(/^😀{179}…😀{15}\.xlsx$/u);
  });

  test("stores the same bytes once, even when they come at once", async () => {
    const bytes = await flat().png().toBuffer();
    const stored = [
      ...(await Promise.all([store("a.png", bytes), store("b.png", bytes)])),
      await store("c.png", bytes),
    ];
    expect(new Set(stored.map(({ id }) => id)).size).toBe(1);
  });

  test("refuses with the cause, and stores nothing", async () => {
    const before = await db().media.count();
    const noise = await sharp(randomBytes(30_000), { raw: { width: 100, height: 100, channels: 3 } })
      .png()
      .toBuffer();
    await expect(store("big.zip", new Uint8Array(MAX_FILE_BYTES + 1))).rejects.toThrow("is 25.1 MB");
    await expect(store("wide.png", await pngClaiming(10_001, 10_000))).rejects.toThrow("has 101 megapixels");
    await expect(store("half.png", noise.subarray(0, 15_000))).rejects.toThrow("damaged or incomplete");
    await expect(store("empty.txt", new Uint8Array())).rejects.toThrow("is empty");
    await expect(storeMedia({ user: users.reader }, { name: "a", bytes: noise })).rejects.toThrow("author role");
    expect(await db().media.count()).toBe(before);
  });

  test("takes a video past the limit of other files, unless it is cut off or past its own", async () => {
    const headers = await signedInHeaders(users.author);
    const film = randomBytes(MAX_FILE_BYTES + 5);
    const upload = (length: number, query = "") =>
      receiveUpload(
        new Request(`${headers.origin}/api/media?name=Town%20hall.MP4${query}`, {
          method: "POST",
          body: film,
          headers: { ...headers, "content-length": String(length) },
        }),
      );
    await expect(upload(MAX_VIDEO_BYTES + 1)).rejects.toThrow("a video may have at most 500 MB");
    await expect(upload(film.length + 1)).rejects.toThrow("did not arrive whole");
    await expect(upload(film.length, "&picture")).rejects.toThrow("is not a JPEG");
    const { media } = await upload(film.length);
    expect(media).toMatchObject({ name: "Town hall.MP4", size: film.length });
    const first = MAX_FILE_BYTES - 3;
    const end = await get(users.author, media.id, "", { range: `bytes=${first}-` });
    expect(end.headers.get("content-type")).toBe("video/mp4");
    expect(Buffer.from(await end.arrayBuffer())).toEqual(film.subarray(first));
  });

  test("refuses an upload by its stated length without reading it, and one without a digest", async () => {
    const headers = await signedInHeaders(users.author);
    const upload = (extra: object) =>
      new Request(`${headers.origin}/api/media?name=a.zip`, {
        method: "POST",
        body: "x",
        headers: { ...headers, ...extra },
      });
    const large = upload({ "content-length": "99000000" });
    await expect(receiveUpload(large)).rejects.toThrow("at most 25 MB");
    expect(large.bodyUsed).toBe(false);
    await expect(receiveUpload(upload({ "x-requestdigest": "" }))).rejects.toMatchObject({ outcome: "bad-digest" });
    expect((await receiveUpload(upload({}))).media).toMatchObject({ name: "a.zip", size: 1 });
  });
});

describe("who gets a file", () => {
  test("readers, only while a published page shows it", async () => {
    const id = await newPicture();
    const pageId = await publishedPage();
    await (await edit(users.author, pageId)).save("", { fields: showing(id) });
    await run(users.author, pageId, { command: "checkIn" });
    expect([await status(null, id), await status(users.reader, id), await status(users.colleague, id)]).toEqual([
      404, 404, 200,
    ]);

    await run(users.admin, pageId, { command: "publish" });
    const { headers } = await get(null, id);
    const again = () => get(null, id, "", { "if-none-match": headers.get("etag") });
    expect([headers.get("cache-control"), (await again()).status]).toEqual(["private, no-cache", 304]);

    await configure({ anyoneMayRead: false });
    expect([(await again()).status, await status(users.reader, id)]).toEqual([404, 200]);
    await configure({ anyoneMayRead: true });

    await run(users.admin, pageId, { command: "unpublish" });
    expect((await again()).status).toBe(404);
    await run(users.admin, pageId, { command: "publish" });
    expect(await status(null, id)).toBe(200);
    await run(users.admin, pageId, { command: "recycle" });
    expect([await status(null, id), await status(null, "no\0such")]).toEqual([404, 404]);
  });

  test("not once a later version drops it, nor from a field that the layout leaves out", async () => {
    const [hidden, file] = [await newPicture(), (await store("a.txt", randomBytes(9))).id];
    const fields = { ...blankFields("Fields"), picture: { mediaId: hidden, alt: "" } };
    const pageId = await publishedPage();
    const content = doc(p(attachment(file, "a.txt")));
    await (await edit(users.author, pageId)).save("", { fields: { ...fields, content } });
    await run(users.author, pageId, { command: "publish" });
    expect([await status(null, hidden), await status(null, file)]).toEqual([404, 200]);
    await (await edit(users.admin, pageId)).save("", { fields: { ...fields, layout: "article-left" } });
    await run(users.admin, pageId, { command: "publish" });
    expect([await status(null, hidden), await status(null, file)]).toEqual([200, 404]);
  });
});

describe("the library", () => {
  const usedOn = async (user: Viewer, id: string) =>
    (await mediaLibrary(user, filter())).rows
      .find((row) => row.id === id)
      ?.usedOn.map(({ title, use }) => `${title}: ${use}`);
  const remove = (user: Viewer, id: string) => deleteMedia({ user }, id);

  test("tells where a file is used, but not of another's check-out, and keeps it while anything uses it", async () => {
    const id = await newPicture();
    const pageId = await publishedPage();
    await (await edit(users.author, pageId)).save("", { fields: showing(id, "Secret title") });
    expect([await usedOn(users.author, id), await usedOn(users.admin, id)]).toEqual([
      ["A page: checked-out"],
      undefined,
    ]);
    await expect(remove(users.admin, id)).rejects.toMatchObject({ outcome: "not-found" });
    await expect(remove(users.author, id)).rejects.toThrow("checked-out work or a kept copy");
    await run(users.author, pageId, { command: "discardCheckOut" });
    await expect(remove(users.author, id)).rejects.toThrow("checked-out work or a kept copy");
    await db().keptCopy.deleteMany();

    await (await edit(users.author, pageId)).save("", { fields: showing(id) });
    await run(users.author, pageId, { command: "checkIn" });
    expect(await usedOn(users.admin, id)).toEqual(["A page: draft"]);
    await (await edit(users.author, pageId)).save("without it");
    await run(users.author, pageId, { command: "checkIn" });
    expect(await usedOn(users.admin, id)).toEqual(["A page: history"]);
    await expect(remove(users.author, id)).rejects.toThrow("a version of a page");
  });

  test("follows a draft that is overwritten, and lets the uploader delete what nothing uses", async () => {
    const [first, second] = [await newPicture(), await newPicture()];
    const pageId = await publishedPage();
    await (await edit(users.author, pageId)).save("", { fields: showing(first) });
    await run(users.author, pageId, { command: "checkIn" });
    await (await edit(users.author, pageId)).save("", { fields: showing(second) });
    await run(users.author, pageId, { command: "checkIn", as: "overwrite" });
    expect([await usedOn(users.author, first), await usedOn(users.admin, second)]).toEqual([[], ["A page: draft"]]);

    await expect(remove(users.colleague, first)).rejects.toMatchObject({ outcome: "not-found" });
    await db().mediaUpload.updateMany({ where: { mediaId: first }, data: { shared: true } });
    await expect(remove(users.colleague, first)).rejects.toThrow("Only the person who uploaded");
    await remove(users.author, first);
    expect([await status(users.author, first), await db().mediaPart.count({ where: { mediaId: first } })]).toEqual([
      404, 0,
    ]);
  });

  test("searches by every word of the name, in pages, for authors only", async () => {
    for (let index = 0; index <= FILES_PER_PAGE; index++) await store(`Timetable 100% ${index}.txt`, randomBytes(9));
    const list = (input: object) => listMedia(users.author, filter(input));
    expect(await list({ q: "% TIMET", page: "9" })).toMatchObject({
      pageNumber: 2,
      rows: [{ name: "Timetable 100% 0.txt" }],
    });
    expect((await list({ q: "t_me" })).total + (await list({ q: "timetable", kind: "pictures" })).total).toBe(0);
    await expect(listMedia(users.reader, filter())).rejects.toThrow("author role");
  });
});
