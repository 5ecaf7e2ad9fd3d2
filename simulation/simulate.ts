import { FakeClock } from "@/lib/autosave/testing/fake-clock";
import { MemoryStore } from "@/lib/autosave/testing/memory-store";
import { unsentEntries } from "@/lib/autosave/testing/unsent-entries";
import { db } from "@/lib/server/db";
import { configure, publishedPage, row, stateFor, users } from "@/lib/server/testing/authors";
import { tokenList } from "./author";
import { type Exchange, Network } from "./network";
import { Random } from "./random";
import { type Sections, Surroundings } from "./surroundings";
import { type Device, Tab } from "./tab";

type Name = "author" | "colleague";

export interface Scenario {
  requireCheckOut: boolean;
  careful: boolean;
  /** Each device's user, and how many tabs it has open at a time. */
  devices: [Name, number][];
}

export interface Options {
  seed: number;
  steps: number;
  cookies: Record<Name, string>;
  sections: Sections;
  journal?: boolean;
}

const tokensIn = (value: unknown) => new Set(tokenList(value));

/** Puts into each partial save the content that its editor held, so that the checks do not rest on the server's rebuilding. */
function withFields(exchange: Exchange, contents: Map<string, unknown>): Exchange {
  const request = exchange.route === "save" && JSON.parse(exchange.request);
  if (!request?.changes) return exchange;
  const fields = contents.get(request.changes.hash);
  if (!fields) throw new Error("A partial save names content that no editor held.");
  return { ...exchange, request: JSON.stringify({ ...request, fields }) };
}

function tokensAnswered(log: Exchange[], outcomes: (outcome: string) => boolean) {
  const handled = log.filter(
    ({ route, request, reply }) => route === "save" && reply.sequence === JSON.parse(request).sequence,
  );
  return tokensIn(
    handled.filter(({ reply }) => outcomes(reply.outcome)).map(({ request }) => JSON.parse(request).fields),
  );
}

/** Runs one seeded history, ends every editor without warning, and lists the promises that were broken. */
export async function simulate(
  { requireCheckOut, careful, devices }: Scenario,
  { seed, steps, cookies, sections, journal = true }: Options,
) {
  // A demo stores its mails instead of sending them.
  await configure({ requireCheckOut, demo: true });
  await db().page.deleteMany({ where: { parentId: { not: null } } });
  await db().mail.deleteMany();
  const pageId = await publishedPage("Start.", { parentId: sections.open });
  const [clock, random] = [new FakeClock(), new Random(seed)];
  const around = new Surroundings(pageId, sections, random);
  const network = new Network(clock, random, around.watch);
  const contents = new Map();
  const world = {
    contents,
    page: await stateFor(users.author, pageId),
    clock,
    random,
    network,
    careful,
    typed: [] as string[],
    deleted: new Set<string>(),
    keptTwice: new Set<string>(),
    moves: 0,
  };
  const seats = devices.flatMap(([name, tabs]) => {
    const device: Device = { name, userId: users[name].id, cookie: cookies[name], store: new MemoryStore() };
    device.store.full = !journal;
    return Array.from({ length: tabs }, () => ({ device, tab: new Tab(world, device) }));
  });

  // An author can spend a whole run shut out or waiting, so it goes on until a block has been moved.
  let step = 0;
  for (; step < steps || (world.moves === 0 && step < 5 * steps); step++) {
    const seat = random.pick(seats);
    if (random.chance(0.05)) await around.act();
    else if (seat.tab.dead) seat.tab = new Tab(world, seat.device);
    else seat.tab.act();
    if (random.chance(0.02)) await db().requestDigest.deleteMany();
    await network.run(random.below(random.chance(0.25) ? 2500 : 300));
  }
  for (const { tab } of seats) tab.crash();
  await network.run(60_000);
  await around.finish();

  const where = { where: { pageId }, select: { fields: true } };
  const onPage = tokensIn((await row(pageId)).fields);
  const onServer = tokensIn([[...onPage], await db().pageVersion.findMany(where), await db().keptCopy.findMany(where)]);
  const entries = await Promise.all(seats.map(({ device }) => unsentEntries(device.store, device.userId)));
  const journalled = tokensIn(entries.flat().map(({ fields }) => fields));
  const log = network.log.map((exchange) => withFields(exchange, contents));
  const partial = log.filter(({ request, reply }) => request.includes('"patches"') && reply.sequence).length;
  const saved = tokensAnswered(log, (outcome) => outcome === "saved");
  const outcomes = network.log.map(({ reply }) => reply.outcome);

  const isDue = (token: string) => !world.deleted.has(token);
  const doubled = [...contents.values()].flatMap((fields) =>
    tokenList(fields).filter((token, index, all) => all.indexOf(token) < index && !world.keptTwice.has(token)),
  );

  const broken = [
    ...around.broken,
    ...[...new Set(doubled)].map((token) => `${token} was doubled unasked`),
    ...[...tokensAnswered(log, () => true)]
      .filter((token) => isDue(token) && !onServer.has(token))
      .map((token) => `${token} was acknowledged, and is not on the server`),
    ...world.typed
      .filter((token) => isDue(token) && !onServer.has(token) && !journalled.has(token))
      .map((token) => `${token} was typed, and is nowhere`),
    ...(careful
      ? [...saved]
          .filter((token) => isDue(token) && !onPage.has(token))
          .map((token) => `${token} was saved, then overwritten unasked`)
      : []),
    ...(seats.length === 1 && outcomes.includes("conflict") ? ["a lone editor met a conflict"] : []),
    ...outcomes
      .filter((outcome) => outcome === "error" || outcome === "malformed")
      .map((outcome) => `a request was answered ${outcome}`),
  ];
  const totals = {
    steps: step,
    requests: log.length,
    typed: world.typed.length,
    blockMoves: world.moves,
    saves: log.filter(({ route, reply }) => route === "save" && reply.sequence).length,
    partialSaves: partial,
    conflicts: outcomes.filter((outcome) => outcome === "conflict").length,
    ...around.totals,
  };
  return { broken, totals };
}
