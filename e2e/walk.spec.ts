import { randomUUID } from "node:crypto";
import { expect, test } from "playwright/test";
import { commandRequestSchema } from "@/lib/publishing/requests";
import { type Client, clientFor } from "./support/client";
import { fullUnless } from "./support/full";
import { DRAFT_MARKERS, LIVE_MARKERS, OWN_WORDS, plantSecrets, SEARCH_WORD } from "./support/secrets";
import { type Site, startSite } from "./support/site";
import { discoverHostSurface, discoverSurface, fill } from "./support/surface";

type Secrets = Awaited<ReturnType<typeof plantSecrets>>;
type Probe = { address: string; method: string; headers?: Record<string, string>; body?: (client: Client) => string };

const COMMANDS = commandRequestSchema.def.options.map((option) => option.shape.command.def.values[0]);
/** Signing in, being given a digest and guessing a password are all that a reader may leave a trace of. */
const SIGN_IN_TABLES = ["Session", "RequestDigest", "PasswordAttempt"];
/** Jobs work through these at their own pace. */
const QUEUES = ["Announcement", "Notice", "Mail"];
/** A job fills the search index, and every search is counted. */
const SEARCH_TABLES = /^Search(?!Pin|Synonyms)/;
const SIGN_OUT = ["/api/auth/sign-out", "/api/sign-out"];
/** A reader may make a token of their own, which can do no more than they can. */
const NEW_TOKEN = "/api/account/tokens";
/** It would turn the rest of an author's writes away before they reach the policy. */
const EXPIRE_DIGEST = "/api/demo/expire-digest";
const METRICS_TOKEN = randomUUID();

/** A site of its own, where no schedule left by another test can fire. */
const startWalkedSite = () => startSite({ env: { HOLDFAST_METRICS_TOKEN: METRICS_TOKEN } });

/** The first of the build's files that each of these pages loads. Their names change with every build. */
async function builtFiles(site: Site): Promise<string[]> {
  const firstOn = async (address: string) =>
    /\/_next\/static\/[^"]+/.exec(await (await fetch(site.url + address)).text()) ?? [];
  return [...(await firstOn("/")), ...(await firstOn("/sign-in"))];
}

/** The host answers these itself, so they are not under app/. Each name that `/_api` knows is tried on each thing. */
async function hostProbes(site: Site, { live, mediaId, segments }: Secrets): Promise<Probe[]> {
  const { restNames } = discoverHostSurface();
  expect(restNames).toEqual(expect.arrayContaining(["getfilebyurl", "versions", "publish"]));
  const list = "/_api/web/lists/getByTitle('Pages')";
  const files = (segments["pages/[id]"] ?? []).map((id) => `/_api/web/getFileById('${id}')`);
  const ofFiles = files.flatMap((file): Probe[] => [
    ...["", "/ListItemAllFields/versions"].map((part) => ({ method: "GET", address: file + part })),
    ...restNames.flatMap((name) => ["GET", "POST"].map((method) => ({ method, address: `${file}/${name}` }))),
    { method: "POST", address: `${file}/versions/restoreByLabel('0.1')` },
    { method: "PATCH", address: `${file}/ListItemAllFields`, body: () => '{"Title":"Intruder"}' },
  ]);
  const reads = [
    ...restNames.flatMap((name) => [`/_api/web/${name}('/Pages/${live.path}.aspx')`, `${list}/${name}`]),
    `${list}/items?$expand=File`,
    "/healthz",
    "/api/metrics",
    ...(await builtFiles(site)),
  ];
  const ofMedia = ["GET", "HEAD"].flatMap((method) =>
    ["", "?w=480"].map((size) => ({ method, address: `/media/${mediaId}${size}` })),
  );
  const scrape = { method: "GET", address: "/api/metrics", headers: { authorization: `Bearer ${METRICS_TOKEN}` } };
  return [...ofFiles, ...ofMedia, scrape, ...reads.map((address) => ({ method: "GET", address }))];
}

async function allProbes(site: Site, secrets: Secrets): Promise<Probe[]> {
  const { live, segments, bodyFor } = secrets;
  const { pages, routes, actions } = discoverSurface();
  expect(actions.map(({ name }) => name)).toContain("saveBeforeNavigate");
  const query = `?q=${SEARCH_WORD}&path=${live.path}&version=1.1`;
  const probes = await hostProbes(site, secrets);
  for (const address of pages.flatMap((pattern) => fill(pattern, segments))) {
    probes.push(
      { method: "GET", address },
      { method: "GET", address: address + query },
      { method: "GET", address: `${address}?q=${SEARCH_WORD}&from=1.0&to=1.1`, headers: { rsc: "1" } },
    );
  }
  for (const { pattern, method } of routes) {
    for (const address of fill(pattern, segments)) {
      const body = /GET|HEAD/.test(method) ? null : await bodyFor(address);
      if (!body) probes.push({ method, address: address + query });
      for (const command of body ? (address.endsWith("/commands") ? COMMANDS : [undefined]) : []) {
        probes.push({ method, address, body: () => JSON.stringify({ ...body, command }) });
      }
    }
  }
  const body = JSON.stringify(await bodyFor(""));
  for (const { id, page } of actions) {
    probes.push({
      method: "POST",
      address: fill(page, segments)[0] as string,
      headers: { "next-action": id, "content-type": "text/plain" },
      body: ({ headers }) => JSON.stringify([{ pageId: live.id, digest: headers["x-requestdigest"], body }]),
    });
  }
  const { addresses } = discoverHostSurface();
  const isKnown = (address: string) => addresses.some((pattern) => pattern.test(address));
  expect(
    ["/healthz", "/media/ID", "/api/metrics", "/_next/static/a.js"].filter((address) => !isKnown(address)),
  ).toEqual([]);
  const unwalked = addresses.filter((pattern) => !probes.some(({ address }) => pattern.test(address)));
  expect(unwalked, "The host answers these. Add them to hostProbes.").toEqual([]);
  return probes;
}

/** Every route that reads, asked without a page's address, so that one in the answer counts. */
function plainReads(segments: Secrets["segments"]): Probe[] {
  const addresses = discoverSurface().routes.flatMap(({ pattern, method }) =>
    method === "GET" ? fill(pattern, segments) : [],
  );
  return addresses.flatMap((address) =>
    ["", `?q=${SEARCH_WORD}`].map((query) => ({ method: "GET", address: address + query })),
  );
}

/** Each marker that came back without having been sent, with where it first did. */
async function walk(client: Client, probes: Probe[], { mediaId }: Secrets): Promise<Record<string, string>> {
  const found: Record<string, string> = {};
  const waiting = [...probes];
  const visit = async ({ address, method, headers, body }: Probe) => {
    const init = { method, headers, body: body?.(client) };
    let response = await client.send(address, init);
    // Next.js first sends an RSC request on to the same address with a cache key.
    const keyed = response.headers.get("location");
    if (keyed?.startsWith("/") && keyed.includes("_rsc")) response = await client.send(keyed, init);
    const text = `${[...response.headers]} ${await response.text()}`.toLowerCase();
    const where = `${method} ${address} ${JSON.stringify(headers ?? "")}`;
    expect(response.status, where).toBeLessThan(500);
    if (address.includes(mediaId) && response.ok) found["the picture itself"] = where;
    for (const marker of [...DRAFT_MARKERS, ...LIVE_MARKERS]) {
      if (text.includes(marker) && !address.includes(marker)) found[marker] ??= where;
    }
  };
  const lane = async () => {
    for (let probe = waiting.shift(); probe; probe = waiting.shift()) await visit(probe);
  };
  await Promise.all([lane(), lane(), lane()]);
  return found;
}

async function contents(site: Site): Promise<unknown> {
  const tables = await site.sql<{ name: string }>(
    "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'",
  );
  const hashes = tables
    .filter(({ name }) => ![...SIGN_IN_TABLES, ...QUEUES].includes(name) && !SEARCH_TABLES.test(name))
    .map(({ name }) => `(SELECT md5(string_agg(t::text, '' ORDER BY t::text)) FROM "${name}" t) AS "${name}"`);
  return (await site.sql(`SELECT ${hashes}`))[0];
}

// Each test sends some thousand requests.
test.describe.configure({ timeout: 360_000 });

for (const anyoneMayRead of [true, false]) {
  test(`no page, route or action of a ${anyoneMayRead ? "public" : "private"} site gives the signed-out or a reader a draft, or lets them write${fullUnless(anyoneMayRead)}`, async () => {
    const site = await startWalkedSite();
    try {
      const admin = await clientFor(site.url, "admin");
      const secrets = await plantSecrets(site, admin);
      const everything = await allProbes(site, secrets);
      const probes = everything.filter(({ address }) => !SIGN_OUT.includes(address));
      const signingOut = everything.filter(({ address }) => SIGN_OUT.includes(address));
      const live = Object.fromEntries(LIVE_MARKERS.map((marker) => [marker, expect.any(String)]));

      const { base } = await secrets.bodyFor("");
      await admin.post("/api/admin/settings", { base, wanted: { ...base, anyoneMayRead } });
      const before = await contents(site);
      for (const account of [null, "reader"] as const) {
        const who = account ?? "signed out";
        const client = await clientFor(site.url, account);
        const barred = probes.filter(({ address }) => !account || address !== NEW_TOKEN);
        expect(await walk(client, barred, secrets), who).toEqual(anyoneMayRead || account ? live : {});
        expect((await client.send("/account")).status, `Still ${who}`).toBe(account ? 200 : 307);
        expect(await walk(client, signingOut, secrets), who).toEqual({});
        expect(await contents(site), who).toEqual(before);
      }

      await test.step("the same requests find every marker, and write, when an admin sends them", async () => {
        const reads = probes.filter(
          ({ method, address, headers }) => method === "GET" && (headers || !/^\/edit/.test(address)),
        );
        const found = await walk(admin, reads, secrets);
        expect(Object.keys(found).sort()).toEqual([...DRAFT_MARKERS, ...LIVE_MARKERS, "the picture itself"].sort());
        for (const isAction of [true, false]) {
          const before = await contents(site);
          const writes = probes.filter(({ body, headers }) => body && Boolean(headers) === isAction);
          await walk(admin, isAction ? writes : writes.filter(({ address }) => address === "/api/pages"), secrets);
          expect(await contents(site)).not.toEqual(before);
        }
      });
    } finally {
      await site.stop();
    }
  });
}

test("nothing of a restricted section reaches an author of another, or someone just removed from its group @full", async () => {
  const site = await startWalkedSite();
  try {
    const admin = await clientFor(site.url, "admin");
    const secrets = await plantSecrets(site, admin);
    const { live } = secrets;
    await site.sql(`INSERT INTO "Group" (id, name, key) VALUES ('walkers', 'Walkers', 'walkers')`);
    await site.sql(`INSERT INTO "GroupMember" SELECT 'walkers', id FROM "User" WHERE email = 'author2@example.com'`);
    await admin.post(`/api/pages/${live.id}/permissions`, { grants: [{ to: "group:Walkers", level: "manage" }] });
    const { page: other } = await admin.post("/api/pages", { title: "Another section" });
    const grants = [{ to: "user:reader@example.com", level: "manage" }];
    await admin.post(`/api/pages/${other.id}/permissions`, { grants });

    const [ofOther, removed] = [await clientFor(site.url, "reader"), await clientFor(site.url, "author2")];
    const textAt = async (address: string) => (await removed.send(address)).text();
    const own = await secrets.leaveWork(removed);
    const keptCopy = [`/my-work/kept/${own.copyId}`, `/api/kept-copies/${own.copyId}`] as const;
    const comparison = `/my-work/checked-out/${own.heldId}`;
    const reads = plainReads({
      ...secrets.segments,
      "pages/[id]": [...(secrets.segments["pages/[id]"] ?? []), own.heldId, own.draftId],
    });

    await test.step("while they are in the group, these requests show the section", async () => {
      expect(await textAt(`/${live.path}`)).toContain("xnewerdraft");
      expect(await walk(removed, reads, secrets)).toMatchObject({
        xliveaddress: expect.any(String),
        xnewertitle: expect.any(String),
      });
      for (const address of ["/my-work", "/media-library", keptCopy[0]]) {
        expect(await textAt(address), address).toContain("xnewertitle");
      }
      expect(await textAt("/my-work")).toContain(comparison);
      expect(await textAt(comparison)).toContain(live.path);
    });
    await site.sql(`DELETE FROM "GroupMember" WHERE "groupId" = 'walkers'`);

    // Authors may make pages and files of their own, so only what belongs to the section must stay as it is.
    const section = () =>
      site.sql(`SELECT p::text, (SELECT array_agg(g::text) FROM "Grant" g WHERE g."sectionId" = p."sectionId")
        FROM "Page" p WHERE starts_with(path, '${live.path}') ORDER BY path`);
    const before = await section();
    const probes = [
      ...[...keptCopy, comparison].map((address): Probe => ({ method: "GET", address })),
      ...reads,
      ...(await allProbes(site, secrets)).filter(({ address }) => ![...SIGN_OUT, EXPIRE_DIGEST].includes(address)),
    ];
    for (const [who, client] of Object.entries({ ofOther, removed })) {
      expect(await walk(client, probes, secrets), who).toEqual({});
      expect(await section(), who).toEqual(before);
    }

    await test.step("the removed user keeps their own work", async () => {
      expect(await textAt("/my-work")).toContain(keptCopy[0]);
      for (const address of keptCopy) expect(await textAt(address), address).toContain(OWN_WORDS);
      expect(await textAt("/media-library")).toContain(own.mediaId);
    });

    await test.step("a hidden page answers as a missing one does", async () => {
      const missing = randomUUID();
      for (const { address, method, body } of probes.filter(({ address }) => address.includes(live.id))) {
        const answer = async (id: string) => {
          const response = await removed.send(address.replace(live.id, id), { method, body: body?.(removed) });
          return [response.status, address.startsWith("/my-work") ? "" : (await response.text()).replaceAll(id, "ID")];
        };
        expect(await answer(live.id), `${method} ${address}`).toEqual(await answer(missing));
      }
    });
  } finally {
    await site.stop();
  }
});
