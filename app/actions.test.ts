import { describe, expect, test, vi } from "vitest";
import { db } from "@/lib/server/db";
import { edit, publishedPage, row, setUpAuthors, users, withText } from "@/lib/server/testing/authors";
import { signedInHeaders } from "@/lib/server/testing/requests";
import { sha256 } from "@/lib/server/tokens";
import * as actions from "./actions";
import { POST as commandRoute } from "./api/pages/[id]/commands/route";
import { POST as saveRoute } from "./api/pages/[id]/save/route";

const request = vi.hoisted(() => ({ headers: new Headers() }));
vi.mock("next/headers", () => ({ headers: async () => request.headers }));

setUpAuthors();

type Send = (
  pageId: string,
  headers: Record<string, string>,
  body: object,
) => Promise<{ outcome: string; message?: string }>;

const byRoute =
  (route: typeof saveRoute): Send =>
  async (id, headers, body) => {
    const init = { method: "POST", headers, body: JSON.stringify({ command: "publish", ...body }) };
    return (await route(new Request("http://site.test/", init), { params: Promise.resolve({ id }) })).json();
  };

const ways: [string, Send][] = [
  ["the save route", byRoute(saveRoute)],
  ["the command route", byRoute(commandRoute)],
  ...Object.entries(actions).map(([name, action]): [string, Send] => [
    `the ${name} action`,
    (pageId, headers, body) => {
      request.headers = new Headers(headers);
      return action({ pageId, digest: headers["x-requestdigest"] as string, body: JSON.stringify(body) });
    },
  ]),
];

describe.each(ways)("%s", (_name, send) => {
  test("refuses a bad sign-in, origin, role, digest or version, and writes nothing", async () => {
    const id = await publishedPage();
    const { editorId } = await edit(users.author, id);
    const before = await row(id);
    const body = { editorId, sequence: 1, baseVersion: 1, version: 1, fields: withText("new") };
    const good = await signedInHeaders(users.author);
    const { "x-requestdigest": digest, ...withoutDigest } = good;
    const outcome = async (headers: Record<string, string>, change = {}) =>
      (await send(id, headers, { ...body, ...change })).outcome;

    expect(await outcome({ ...good, cookie: "" })).toBe("signed-out");
    expect(await outcome({ ...good, cookie: good.cookie.replace(/\.[^.]+$/, ".AAAA") })).toBe("signed-out");
    expect(await outcome({ ...good, origin: "https://elsewhere.example" })).toBe("forbidden");
    const reader = await signedInHeaders(users.reader);
    expect(await outcome(reader)).toBe("forbidden");
    expect(await outcome(withoutDigest)).toBe("bad-digest");
    expect(await outcome({ ...good, "x-requestdigest": reader["x-requestdigest"] })).toBe("bad-digest");
    for (const version of [undefined, null, "1", "*", 1.5, 0, -1, 2 ** 31]) {
      expect(await outcome(good, { version, baseVersion: version })).toBe("malformed");
    }
    await db().requestDigest.update({ where: { hash: sha256(digest) }, data: { expiresAt: new Date(Date.now() - 1) } });
    expect(await outcome(good)).toBe("bad-digest");
    expect(await row(id)).toEqual(before);
  });
});

test("saveBeforeNavigate saves in edit mode, and outside it succeeds without writing", async () => {
  const pageId = await publishedPage();
  const headers = await signedInHeaders(users.author);
  request.headers = new Headers(headers);
  const call = { pageId, digest: headers["x-requestdigest"] };
  expect(await actions.saveBeforeNavigate({ ...call, body: "" })).toEqual({
    outcome: "saved",
    message: "save succeeded",
  });
  expect(await row(pageId)).toMatchObject({ version: 1, checkedOutById: null });

  const { editorId } = await edit(users.author, pageId);
  const body = JSON.stringify({ editorId, sequence: 1, baseVersion: 1, fields: withText("new") });
  expect(await actions.saveBeforeNavigate({ ...call, body })).toMatchObject({
    outcome: "saved",
    message: "save succeeded",
    version: 2,
  });
  expect((await row(pageId)).saveSucceededRequestDigest).toBe(sha256(call.digest));
});

test("a page past the size limit is refused with the cause", async () => {
  const id = await publishedPage();
  const { editorId } = await edit(users.author, id);
  const headers = await signedInHeaders(users.author);
  const send = (megabytes: number) =>
    byRoute(saveRoute)(id, headers, {
      editorId,
      sequence: 1,
      baseVersion: 1,
      fields: withText("x".repeat(megabytes * 2 ** 20)),
    });
  expect(await send(6)).toMatchObject({ outcome: "too-large", message: expect.stringContaining("5 MB") });
  expect(await send(12)).toMatchObject({ outcome: "too-large" });
});
