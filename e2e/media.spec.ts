import { randomBytes } from "node:crypto";
import type { Page } from "playwright/test";
import sharp from "sharp";
import type { PageFields } from "@/lib/content/fields";
import { bold, codeBlock, doc, h, li, link, p, picture, table, ul } from "@/lib/content/testing/build";
import { expectAccessible } from "./support/accessibility";
import {
  andLoad,
  body,
  type CreatedPage,
  command,
  commandWithComment,
  createPage,
  expectSaveState,
  openEditor,
  saveStatus,
  siteAction,
  typeAtEnd,
  UIS,
} from "./support/authoring";
import { offer, type TestFile } from "./support/clipboard";
import { fullUnless } from "./support/full";
import {
  banner,
  button,
  dialog,
  expect,
  followHome,
  marker,
  seedPage,
  stored,
  takePrompts,
  test,
} from "./support/saving";
import type { Site } from "./support/site";

const UPLOADS = /\/api\/media\?name=/;
const anyPicture = (attrs = {}) => ({
  type: "picture",
  attrs: { mediaId: expect.stringMatching(/^[\da-f-]{36}$/), ...attrs },
});
const pictures = (page: Page) => body(page).locator("figure img");
const placeholders = (page: Page) => page.locator("[data-uploading]");

async function png(name: string): Promise<TestFile> {
  const colours = sharp(randomBytes(18), { raw: { width: 3, height: 2, channels: 3 } });
  return { name, mimeType: "image/png", buffer: await colours.resize(600, 300).png().toBuffer() };
}

async function saved(site: Site, page: Page, target: CreatedPage): Promise<PageFields> {
  await expect(placeholders(page)).toHaveCount(0);
  await expectSaveState(page, "saved");
  return JSON.parse((await stored(site, target)).text);
}

/** Once the code that is fetched at first use has started. */
async function openWithTools(page: Page, target: CreatedPage): Promise<void> {
  await openEditor(page, target);
  const databases = () => page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));
  await typeAtEnd(page, "");
  await expect.poll(databases).toContain("holdfast-uploads");
}

for (const ui of UIS) {
  test(`v${ui}: pictures and a file are added, shaped and published, and readers get them only then${fullUnless(ui === 4)}`, async ({
    device,
    browserFor,
    site,
  }) => {
    const page = await device(ui);
    const target = await createPage(page, { layout: "article-right" });
    await openEditor(page, target);
    await typeAtEnd(page, "Before");
    await command(page, "Insert Picture");
    await page.locator("input[type=file]").setInputFiles(await png("quay.png"));
    await page.getByRole("textbox", { name: "Alt text" }).fill("The quay");
    if (ui === 4) await expectAccessible(page);
    await button(page, "Insert").click();
    await page.keyboard.type("After");
    await expect(pictures(page)).toHaveJSProperty("complete", true);

    await command(page, "Attach File");
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "時刻表.html", mimeType: "text/html", buffer: Buffer.from(marker()) });
    await button(page, "Attach").click();
    await expect(body(page).getByText("時刻表.html")).toBeVisible();

    await pictures(page).click();
    await command(page, "On the Left");
    await command(page, "Alt Text & Caption");
    await page.getByRole("textbox", { name: "Caption", exact: true }).fill("At <b>noon</b>");
    if (ui === 3) await expectAccessible(page);
    await button(page, "Update").click();
    const first = await pictures(page).getAttribute("src");
    await command(page, "Replace Picture");
    await page.locator("input[type=file]").setInputFiles(await png("better.png"));
    await button(page, "Replace").click();
    await expect(pictures(page)).not.toHaveAttribute("src", first ?? "");

    await button(page, "Choose a picture").click();
    await page.getByRole("searchbox", { name: "Search the library" }).fill("kitti");
    await page.getByRole("radio", { name: "The Kittiwake.jpg" }).check();
    await page.getByRole("textbox", { name: "Alt text" }).fill("A ferry");
    await button(page, "Use Picture").click();
    await expect(page.getByRole("img", { name: "A ferry" })).toBeVisible();

    expect((await saved(site, page, target)).content.content).toEqual([
      p("Before"),
      anyPicture({ alt: "The quay", caption: "At <b>noon</b>", size: "medium", position: "left" }),
      {
        type: "paragraph",
        content: [{ type: "text", text: "After" }, expect.objectContaining({ type: "attachment" })],
      },
    ]);
    const reader = await browserFor(null);
    const src = (await pictures(page).getAttribute("src")) ?? "";
    expect((await reader.request.get(src)).status()).toBe(404);

    await commandWithComment(page, "Publish");
    await reader.goto(`/${target.path}`);
    await expect(reader.getByRole("img", { name: "The quay" })).not.toHaveJSProperty("naturalWidth", 0);
    const [download] = await Promise.all([reader.waitForEvent("download"), reader.getByText("時刻表.html").click()]);
    expect(download.suggestedFilename()).toBe("時刻表.html");
    expect((await reader.request.get(first ?? "")).status()).toBe(404);
  });
}

test("Word, Google Docs, Excel and any Unicode are pasted whole, and script is not", async ({ device, site }) => {
  const page = await device(4);
  const target = await createPage(page);
  await openWithTools(page, target);
  const paste = async (data: Record<string, string>, files: TestFile[] = []) => {
    await offer(page, "paste", { data, files });
    await page.keyboard.press("Enter");
  };
  const item = (level: number, text: string) =>
    `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='mso-list:Ignore'>·</span><![endif]>${text}</p>`;
  const [word, docs, snapshot] = [await png("word"), await png("docs"), await png("image.png")];
  const unicode = "👩🏽‍✈️ עברית 漢字 e\u0301 𝔘";

  await paste(
    {
      "text/html": `<h1>Plan</h1>${item(1, "One")}${item(2, "Two")}<p class=MsoNormal><img src="file:///C:/clip_image001.png" alt="Map"></p><p class=MsoNormal>Word *ends*</p>`,
      "text/rtf": `{\\rtf1{\\*\\shppict{\\pict\\pngblip ${word.buffer.toString("hex")}}}}`,
    },
    [snapshot],
  );
  await paste({
    "text/html": `<b style="font-weight:normal" id="docs-internal-guid-1"><p><span>Docs </span><span style="font-weight:700">bold</span></p><p><img src="data:image/png;base64,${docs.buffer.toString("base64")}"></p><p><img src="https://pictures.invalid/logo.png" alt="Logo">Docs ends</p></b>`,
  });
  await expect(banner(page, "1 picture could not be pasted (“Logo”)")).toBeVisible();
  await paste({
    "text/html": `<p><!--[if gte vml 1]><v:shape id="b"><v:textbox><p>Boxed</p></v:textbox></v:shape><![endif]-->5 <font face="Symbol">m</font>m</p>`,
  });
  await expect(banner(page, "1 text box became ordinary text")).toBeVisible();
  await offer(page, "paste", {
    data: { "text/html": "<table><tr><td>Fare</td><td>4</td></tr></table>" },
    files: [snapshot],
  });
  await paste({
    "text/html": `<p onclick="hacked()">Safe <a href="javascript:hacked()">text</a><script>hacked()</script> <a href="https://example.com/">link</a></p>`,
  });
  await offer(page, "paste", { data: { "text/plain": `${unicode}\0` } });

  const expected = [
    h(2, "Plan"),
    ul(li("One", ul("Two"))),
    anyPicture({ alt: "Map" }),
    p("Word *ends*"),
    p("Docs ", bold("bold")),
    anyPicture(),
    p("Docs ends"),
    p("Boxed"),
    p("5 μm"),
    table(["Fare", "4"]),
    p("Safe text ", link("https://example.com/", "link")),
    p(unicode),
  ];
  expect((await saved(site, page, target)).content.content).toEqual(expected);

  await offer(page, "paste", { data: { "text/html": `<p>${"large ".repeat(900_000)}</p>` } });
  await expect(banner(page, "larger than 5 MB")).toBeVisible();
  await offer(page, "paste", { data: { "text/html": `${"<blockquote>a".repeat(60)}deep` } });
  await expect(banner(page, "more than 50 levels")).toBeVisible();
  expect((await saved(site, page, target)).content.content).toEqual(expected);
});

test("a paste made before the converter has loaded keeps its place, and a copy loses nothing @full", async ({
  device,
  site,
}) => {
  const page = await device(3);
  const own = [p("a  b"), picture("kept", { caption: "c", size: "small", position: "right" }), codeBlock("x")];
  const target = await seedPage(page, ...own);
  await openEditor(page, target);
  let release = () => {};
  const typed = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/_next/static/**", (route) => typed.then(() => route.continue()));
  await body(page).focus();
  for (const key of ["a", "c", "x", "v"]) await page.keyboard.press(`ControlOrMeta+${key}`);
  await offer(page, "paste", { data: { "text/html": "<h2>y</h2>", "text/plain": "y" } });
  await page.keyboard.press("ControlOrMeta+Enter");

  await offer(page, "paste", { data: { "text/html": "<h2>One</h2><p><b>Two</b></p>", "text/plain": "One\nTwo" } });
  await page.keyboard.type(" three");
  await expect(body(page)).toContainText("OneTwo three");
  release();
  await expect(body(page).getByRole("heading", { name: "One" })).toBeVisible();
  expect((await saved(site, page, target)).content).toEqual(
    doc(own.slice(0, 2), codeBlock("xy"), h(2, "One"), p(bold("Two"), " three")),
  );
});

test("an upload that is cut off is retried, waited for, and resumed after leaving @full", async ({ device, site }) => {
  const page = await device(4);
  const target = await seedPage(page, "First", "Last");
  await openWithTools(page, target);
  await page.route(UPLOADS, (route) => route.abort());
  await offer(page, "drop", { files: [await png("dropped.png")] });
  await expect(banner(page, "“dropped.png” has not been uploaded yet")).toBeVisible();
  await expect(saveStatus(page)).toHaveText("Uploading…");
  await typeAtEnd(page, " words");
  await expect(placeholders(page)).toHaveCount(1);
  await followHome(page);
  await expectAccessible(page);
  await andLoad(page, () => button(dialog(page, "Waiting for an upload"), "Leave anyway").click());
  expect(JSON.parse((await stored(site, target)).text).content).toEqual(doc("First", "Last words"));
  expect(takePrompts(page)).toEqual([]);

  await openEditor(page, target);
  await expect(banner(page, "“dropped.png” was cut off")).toBeVisible();
  await command(page, "Save & Close");
  await expect(dialog(page, "Waiting for an upload")).toBeVisible();
  await andLoad(page, () => page.unroute(UPLOADS));
  expect(JSON.parse((await stored(site, target)).text).content.content).toEqual([
    p("First"),
    anyPicture(),
    p("Last words"),
  ]);

  await openWithTools(page, target);
  await offer(page, "paste", {
    files: [{ name: "half.png", mimeType: "image/png", buffer: (await png("")).buffer.subarray(0, 900) }],
  });
  await expect(banner(page, "“half.png” is damaged")).toBeVisible();
  await expect(placeholders(page)).toHaveCount(0);
  await expect(pictures(page)).toHaveCount(1);
});

test("the library uploads, finds, tells where a file is used, and deletes @full", async ({ device, browserFor }) => {
  const page = await device(3);
  const name = `${marker()}.png`;
  await page.goto("/");
  await andLoad(page, () => siteAction(page, "Media Library"));
  await expect(button(page, "Upload files")).toBeEnabled();
  await andLoad(page, async () => page.locator("input[type=file]").setInputFiles(await png(name)));
  await expectAccessible(page);
  await button(page, `Delete: ${name}`).click();
  await andLoad(page, () => button(page.getByRole("alertdialog"), "Delete").click());
  await expect(page.getByText(name)).toHaveCount(0);

  await page.getByLabel("File name").fill("pier");
  await andLoad(page, () => button(page, "Apply").click());
  await expect(page.getByRole("main").getByRole("heading", { level: 2 })).toHaveText(["Pier Four.jpg"]);
  await expect(page.getByRole("link", { name: "We are moving to Pier Four" })).toBeVisible();
  expect((await (await browserFor("reader")).goto("/media-library"))?.status()).toBe(403);
});
