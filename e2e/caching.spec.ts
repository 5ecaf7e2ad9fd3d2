import { once } from "node:events";
import { get as httpGet } from "node:http";
import { text as textOf } from "node:stream/consumers";
import type { APIRequestContext } from "playwright/test";
import { holdfast, ready } from "./support/cli";
import { clientFor } from "./support/client";
import { expect, signIn, test } from "./support/fixtures";

async function scripted(request: APIRequestContext, origin: string) {
  const { digest } = await (await request.post(`${origin}/api/digest`)).json();
  const post = async (route: string, data: object, at = origin) => {
    const response = await request.post(at + route, { headers: { "X-RequestDigest": digest }, data });
    expect(response.status(), await response.text()).toBe(200);
    return response.json();
  };
  let { page } = await post("/api/pages", { title: `Cached ${crypto.randomUUID().slice(0, 8)}` });
  const run = async (command: object, at = origin) => {
    ({ page } = await post(`/api/pages/${page.id}/commands`, { version: page.version, ...command }, at));
  };
  const publish = async (text: string, times = {}) => {
    if (!page.holder) await run({ command: "checkOut" });
    const fields = {
      title: "Cached",
      content: { type: "doc", content: [{ type: "paragraph", content: [{ type: "text", text }] }] },
    };
    page.version = (
      await post(`/api/pages/${page.id}/save`, {
        editorId: crypto.randomUUID(),
        sequence: 1,
        baseVersion: page.version,
        fields,
      })
    ).version;
    await run({ command: "publish", ...times });
  };
  const grant = (grants: object[] | null) => post(`/api/pages/${page.id}/permissions`, { grants });
  return { run, publish, grant, path: `/${page.path}` };
}

/** What someone signed out gets: the status, and the word that the test published. */
async function seen(url: string) {
  const response = await fetch(url, { redirect: "manual" });
  return `${response.status} ${/edition-\w+/.exec(await response.text())?.[0] ?? ""}`.trim();
}

test("the signed-out get a stored, compressed page with an ETag, and nobody gets another's", async ({
  page,
  context,
  site,
}) => {
  const get = (headers: Record<string, string> = {}) => fetch(`${site.url}/news`, { headers });
  await signIn(context, "admin");
  const signedIn = await context.request.get("/news");
  expect(await signedIn.text()).toContain("Demo Admin");
  expect(signedIn.headers()["cache-control"]).toContain("no-store");

  const first = await get({ "accept-encoding": "gzip, br;q=0" });
  const html = await first.text();
  expect(html).not.toContain("Demo Admin");
  expect(first.headers.get("content-encoding")).toBe("gzip");
  const second = await get({ "accept-encoding": "br" });
  expect([second.headers.get("content-encoding"), await second.text()]).toEqual(["br", html]);
  expect((await get({ "if-none-match": first.headers.get("etag") as string })).status).toBe(304);
  expect(await (await context.request.get("/news")).text()).toContain("Demo Admin");
  expect(first.headers.get("content-security-policy")).toContain("script-src 'none';");
  expect(signedIn.headers()).toMatchObject({
    "content-security-policy": expect.stringContaining("'nonce-"),
    "x-content-type-options": "nosniff",
  });

  await signIn(context, "reader");
  const readers = await context.request.get("/news");
  expect(await readers.text()).toContain("Demo Reader");
  expect(readers.headers()).toMatchObject({
    "cache-control": "private, no-store",
    "content-encoding": "gzip",
    "content-security-policy": first.headers.get("content-security-policy"),
  });
  expect(await (await get()).text()).toBe(html);

  // The page keeps to its policy, and a script that got into its markup would not run.
  await context.clearCookies();
  const violations: string[] = [];
  page.on("console", (message) => /Content Security Policy/i.test(message.text()) && violations.push(message.text()));
  await page.goto("/news");
  expect(violations).toEqual([]);
  await page.evaluate(() =>
    document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="document.title = 1">'),
  );
  await expect.poll(() => violations.length).toBe(1);
});

test("a page asked for by way of the scripts' folder is not stored with them", async ({ site }) => {
  const { cookie } = (await clientFor(site.url, "author")).headers;
  // `fetch` would resolve the dots itself.
  const ask = async (path: string, headers = {}) => {
    const [response] = await once(httpGet(site.url, { path, headers }), "response");
    return textOf(response);
  };
  const paths = ["/_next/static/../../workplace/expenses", "/_next/static/%2e%2e/%2e%2e/workplace/expenses"];
  for (const path of paths) {
    await ask(path, { cookie });
    expect(await ask(path)).not.toMatch(/€32|Demo Author/);
  }
  await site.sql('UPDATE "SiteSettings" SET "anyoneMayRead" = false');
  for (const path of paths) expect(await ask(path)).not.toContain("€28");
});

test("every change shows at once where it was made and to the signed-in, and soon on another process @full", async ({
  context,
  site,
  browserFor,
}) => {
  const other = holdfast(["start", "--demo", "--port", "0"], { DATABASE_URL: site.databaseUrl });
  try {
    const second = await ready(other);
    await signIn(context, "admin");
    const reader = await browserFor("reader");
    const { run, publish, grant, path } = await scripted(context.request, site.url);
    const everywhere = async (expected: string, at = path) => {
      expect(await seen(site.url + at)).toBe(expected);
      const signedIn = await reader.request.get(second + at, { maxRedirects: 0 });
      expect(`${signedIn.status()} ${await signedIn.text()}`).toMatch(new RegExp(`^${expected.replace(" ", " [^]*")}`));
      await expect.poll(() => seen(second + at)).toBe(expected);
    };

    await everywhere("404");
    await publish("edition-one");
    await everywhere("200 edition-one");
    await publish("edition-two");
    await everywhere("200 edition-two");

    const group = (command: string, ...more: string[]) => site.cli("group", command, path.slice(1), ...more).ended;
    expect(await group("add")).toBe(0);
    await grant([{ to: `group:${path.slice(1)}`, level: "read" }]);
    await everywhere("404");
    expect(await group("add-member", "reader@example.com")).toBe(0);
    for (const origin of [site.url, second]) {
      expect(await (await reader.request.get(origin + path)).text()).toContain("edition-two");
      expect(await seen(origin + path)).toBe("404");
    }
    expect(await group("remove-member", "reader@example.com")).toBe(0);
    await everywhere("404");
    await grant(null);
    await everywhere("200 edition-two");

    await run({ command: "unpublish" });
    await everywhere("404");

    await publish("edition-timed", { startAt: new Date(Date.now() + 3_600_000).toISOString() });
    await everywhere("404");
    await site.sql('UPDATE "Page" SET "publishAt" = now() WHERE path = $1', [path.slice(1)]);
    await expect.poll(() => seen(site.url + path)).toBe("200 edition-timed");
    await everywhere("200 edition-timed");

    // Unheard, this change would leave both processes with a page that is no longer true.
    await site.sql(
      `SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'holdfast listener' AND datname = current_database()`,
    );
    await publish("edition-unheard");
    await everywhere("200 edition-unheard");

    await run({ command: "move", slug: `${path.slice(1)}-moved` });
    await everywhere("308");
    await everywhere("200 edition-unheard", `${path}-moved`);
    await run({ command: "recycle" });
    await everywhere("404", `${path}-moved`);

    expect([await seen(`${site.url}/news`), await seen(`${second}/news`)]).toEqual(["200", "200"]);
    await site.sql('UPDATE "SiteSettings" SET "anyoneMayRead" = false');
    await expect
      .poll(async () => [await seen(`${site.url}/news`), await seen(`${second}/news`)])
      .toEqual(["307", "307"]);
  } finally {
    await other.signal("SIGINT");
  }
});
