import { randomBytes } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright";
import sharp from "sharp";
import { withDatabase } from "@/lib/host/database/open";
import { JOURNAL_COOKIE } from "@/lib/publishing/journal-cookie";
import { withBareServer, withPlainNext } from "./support/baselines";
import { fillSite, pathOfPage } from "./support/large-site";
import { type Exchange, httpRequest, load, readers } from "./support/load";
import { median, number, type Report } from "./support/report";
import { Account, type BenchSite, megabytesOf, withSite } from "./support/site";
import { fieldsOfSize, paragraphs } from "./support/text";

export const PAGE_BYTES = 20_000;
export const CONNECTIONS = 20;
const LARGE_PAGE_BYTES = 500_000;
const MANY_PAGES = 1_000;
const SECONDS = 2;
const ROUNDS = 3;
/** A Next.js page takes about this long to reach its full speed. */
const WARM_UP_SECONDS = 12;

/** `alongside` is done once a second during the load. */
export type Target = [origin: string, exchanges: Exchange[], alongside?: () => Promise<unknown>];

async function rateOf([origin, exchanges, alongside]: Target, seconds: number): Promise<number> {
  const others = Array.from({ length: alongside ? seconds : 0 }, (_, second) =>
    setTimeout(second * 1000).then(alongside),
  );
  const [{ perSecond }] = await Promise.all([load(origin, exchanges, seconds), ...others]);
  return perSecond;
}

/** Both take turns, after a round to warm up, so that whatever else the machine does falls on both. */
export async function compare(
  report: Report,
  work: string,
  ours: Target,
  theirs: Target,
  baseline: string,
  least: number,
  warmUpSeconds = 2 * SECONDS,
): Promise<void> {
  const rates: [number[], number[]] = [[], []];
  for (let round = 0; round <= ROUNDS; round += 1) {
    for (const [side, target] of [ours, theirs].entries()) {
      const perSecond = await rateOf(target, round === 0 ? warmUpSeconds : SECONDS);
      if (round > 0) rates[side]?.push(perSecond);
    }
  }
  const [rate, base] = [median(rates[0]), median(rates[1])];
  report({
    work,
    measured: `${number(rate)}/s, ${number((100 * rate) / base)}%`,
    baseline: `${number(base)}/s, ${baseline}`,
    target: `${least}%`,
    holds: (100 * rate) / base >= least,
  });
}

async function uploadPhotographs(author: Account): Promise<void> {
  for (let count = 0; count < 10; count += 1) {
    const noise = sharp(randomBytes(600 * 400 * 3), { raw: { width: 600, height: 400, channels: 3 } });
    const photograph = await noise
      .resize(6000, 4000)
      .jpeg({ progressive: count % 2 === 1 })
      .toBuffer();
    await author.post(`/api/media?name=photograph-${count}.jpg`, new Blob([new Uint8Array(photograph)]));
  }
}

async function memory(report: Report, { origin, pid }: BenchSite, mixed: Exchange[]): Promise<void> {
  const afterwards = megabytesOf(pid);
  report({
    work: "Memory after all of the above and ten uploads of 24 megapixels",
    measured: `${number(afterwards)} MB`,
    target: "400 MB",
    holds: afterwards < 400,
  });
  const samples: number[] = [];
  for (let sample = 0; sample < 12; sample += 1) {
    await load(origin, mixed, 3);
    samples.push(megabytesOf(pid));
  }
  const [early, late] = [median(samples.slice(0, 6)), median(samples.slice(6))];
  report({
    work: "Memory under a further 36 s of mixed load",
    measured: `${number(early)} MB, then ${number(late)} MB; peak ${number(Math.max(...samples))} MB`,
    target: "400 MB, level within 10%",
    holds: late < 1.1 * early && late < 400,
  });
}

/** Readers who go through a thousand pages, while an author publishes new text on one after another. */
async function manyPages(
  report: Report,
  { origin, dataDir }: BenchSite,
  author: Account,
  reader: Account,
): Promise<void> {
  await withDatabase({ demo: true, dataDir }, () => fillSite(MANY_PAGES, 2));
  let published = 0;
  const publish = (): Promise<void> => {
    published += 1;
    // These pages are not checked out, and have no draft.
    const n = 22 + ((published * 130) % 970);
    return author.republish(`p${n}`, { title: `Page ${n}`, byline: `Edition ${published}` });
  };
  for (const [who, headers] of [
    ["signed out", {}],
    ["signed in", reader.headers],
  ] as const) {
    const requests = Array.from({ length: MANY_PAGES }, (_, n) => httpRequest(origin, `/${pathOfPage(n)}`, headers));
    let asked = 0;
    const crowd = Array.from({ length: CONNECTIONS }, () => ({ next: () => requests[asked++ % MANY_PAGES] as Buffer }));
    while (asked < MANY_PAGES) await load(origin, crowd, 1);
    const work = `Readers of 1,000 pages, ${who}, while one is published each second`;
    await compare(report, work, [origin, crowd, publish], [origin, crowd], "none published", 80);
  }
}

/** The cookies of a browser that has opened an editor under the first release, after one page as a reader. */
async function cookiesOfFormerAuthor(executablePath: string, { origin, headers }: Account): Promise<string> {
  const browser = await chromium.launch({ executablePath });
  try {
    const context = await browser.newContext();
    const pairs = `${headers.cookie}; ${JOURNAL_COOKIE}=1`
      .split("; ")
      .map((pair) => pair.split("=") as [string, string]);
    await context.addCookies(pairs.map(([name, value]) => ({ name, value, url: origin, httpOnly: true })));
    await (await context.newPage()).goto(origin);
    const isMarked = async (): Promise<boolean> =>
      (await context.cookies()).some(({ name }) => name === JOURNAL_COOKIE);
    // If the cookie stays, the figure shows it.
    for (let waits = 0; waits < 200 && (await isMarked()); waits += 1) await setTimeout(100);
    return (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  } finally {
    await browser.close();
  }
}

export function serving(report: Report, browser: string): Promise<void> {
  const fields = fieldsOfSize(PAGE_BYTES);
  return withPlainNext({ title: fields.title, paragraphs: paragraphs(PAGE_BYTES) }, (plain) =>
    withSite(async (site) => {
      const { origin } = site;
      const [author, reader] = [await Account.signIn(origin, "author"), await Account.signIn(origin, "reader")];
      const address = `/${(await author.publish(fields)).path}`;
      const viewing = (headers = {}): Target => [origin, readers(CONNECTIONS, httpRequest(origin, address, headers))];

      await withBareServer(new Uint8Array(await (await fetch(origin + address)).arrayBuffer()), (bare) =>
        compare(
          report,
          "Published page, signed out",
          viewing(),
          [bare, readers(CONNECTIONS, httpRequest(bare, "/"))],
          "bare `node:http`",
          57,
        ),
      );
      const rendering: Target = [plain, readers(CONNECTIONS, httpRequest(plain, "/"))];
      await compare(
        report,
        "Published page, signed in as a reader",
        viewing(reader.headers),
        rendering,
        "Next.js page",
        1000,
        WARM_UP_SECONDS,
      );
      await compare(
        report,
        "The same in a former author's browser, from the second page on",
        viewing({ cookie: await cookiesOfFormerAuthor(browser, reader) }),
        viewing(reader.headers),
        "another reader",
        80,
      );
      await compare(
        report,
        "The same as an author, with the ribbon",
        viewing(author.headers),
        rendering,
        "Next.js page",
        60,
        WARM_UP_SECONDS,
      );

      const writers: Exchange[] = [];
      while (writers.length < 200)
        writers.push(author.writer(await author.write({ ...fields, title: `Writer ${writers.length}` }), fields));
      const few = writers.slice(0, CONNECTIONS);
      const parsing = few.map(() => author.writer({ id: "", version: 1 }, fields, "/parse"));
      await compare(report, "Saves, 20 writers", [origin, few], [plain, parsing], "Next.js route", 55);
      const large = fieldsOfSize(LARGE_PAGE_BYTES);
      const changers: Exchange[] = [];
      while (changers.length < CONNECTIONS) changers.push(author.wordChanger(await author.write(large), large));
      await compare(report, "One-word saves of 500 KB pages", [origin, changers], [origin, few], "20 KB pages", 30);
      const crowd = await load(origin, writers, 5);
      report({
        work: "Saves, 200 writers",
        measured: `${number(crowd.perSecond)}/s, all ${number(crowd.count)} saved`,
        target: "no error, no hang",
        holds: true,
      });

      await manyPages(report, site, author, reader);
      await uploadPhotographs(author);
      await memory(report, site, [
        ...few,
        ...viewing()[1].slice(0, 2),
        ...viewing(reader.headers)[1].slice(0, 5),
        ...viewing(author.headers)[1].slice(0, 5),
      ]);
    }),
  );
}
