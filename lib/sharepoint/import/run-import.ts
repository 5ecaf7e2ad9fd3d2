import type { PageFields } from "@/lib/content/fields";
import { cleanText } from "@/lib/content/format";
import {
  type ImportOptions,
  type ImportProgress,
  type ImportReport,
  type PageReport,
  RESULT_LABELS,
  type Remark,
} from "@/lib/publishing/imports";
import type { Context } from "@/lib/server/access/context";
import { requireAbility } from "@/lib/server/access/policy";
import { db } from "@/lib/server/db";
import { type KnownPage, knownPages, whyLeftAlone } from "@/lib/server/import/known-pages";
import { reserveNumbers } from "@/lib/server/import/write-history";
import { type IncomingPage, leftAlone, type Written, writeImportedPage } from "@/lib/server/import/write-page";
import { runCommand } from "@/lib/server/pages/commands/run-command";
import { pageContent } from "@/lib/server/pages/queries/page-content";
import { MAX_PATH_BYTES } from "@/lib/server/pages/store/tree";
import { getSettings } from "@/lib/server/site/settings";
import { forEachStandIn, planAccess } from "./access";
import { convertPage } from "./convert";
import { readDate } from "./dates";
import { type Deployments, openDeployments } from "./deployments";
import { dryRunWriter } from "./dry-run";
import type { ImportFiles } from "./files";
import { convertHistory } from "./history";
import { type IdentifiedPage, identify } from "./identify";
import { ImportMedia } from "./media";
import { withPackages } from "./packages";
import { PageLinks } from "./page-links";
import { bringPeople } from "./people";
import { folderPage, type PlannedPage, planImport } from "./plan";
import { failure, type ImportSources, readFiles } from "./read-files";
import { type Release, releaseOf } from "./release";
import { addressPath, folded, withinCollection } from "./source/addresses";
import { isEncoding } from "./source/decode";
import { causeOf, placeInFile, quoted, SourceError, type SourcePage } from "./source/record";
import { parentPage } from "./under";
import { describeReaders, visibilityOf } from "./visibility";

interface Run {
  options: ImportOptions;
  timeZone: string;
  anyoneMayRead: boolean;
  /** By the planned page's id. */
  releases: Map<string, Release>;
  sources: ImportSources;
  links: PageLinks;
  media: ImportMedia;
  write: (page: IncomingPage) => Promise<Written>;
  /** For each file, a date whose day depends on the time zone. */
  doubtfulDates: Map<string, string>;
}

function redirectsOf({ key, address, exported }: IdentifiedPage): string[] {
  if (exported) return exported.redirects.map(folded);
  return key === folded(address) ? [...new Set([key, withinCollection(key)])] : [];
}

function planReleases(
  plan: PlannedPage[],
  options: ImportOptions,
  sources: ImportSources,
  timeZone: string,
): Map<string, Release> {
  const rules = { publishDrafts: options.publishDrafts, timeZone, now: new Date() };
  const releases = new Map(
    plan.map(({ id, page }) => [
      id,
      releaseOf(page, { ...rules, order: options.dateOrder ?? sources.dateOrders.get(page.file) }),
    ]),
  );
  forEachStandIn(plan, (folder, children) => {
    const below = children.map(({ id }) => releases.get(id));
    if (below.some((release) => release?.live)) return;
    const starts = below.flatMap((release) => release?.schedule?.startAt ?? []);
    const [startAt] = starts.sort((a, b) => Number(a) - Number(b));
    releases.set(folder.id, startAt ? { schedule: { startAt, endAt: null } } : { held: "No page in it is published." });
  });
  return releases;
}

function reportOf({ page }: PlannedPage, title: string, written: Written, remarks: Remark[], run: Run): PageReport {
  const { grants, grantsDiffer, number, ...outcome } = written;
  const added: Remark[] = [];
  if (grantsDiffer) {
    const message = "Its permissions here are not the source's, and were not changed. Check them.";
    added.push({ kind: "access", message });
  }
  if (page.itemId && page.itemId !== number) {
    const message = `Its id was ${page.itemId} in the source, and ${number ? `is ${number}` : "will be another"} here.`;
    // No SharePoint script uses the ids in a Holdfast export, so a change needs no remark.
    if (!page.exported) added.push({ kind: "id", message });
  }
  const ids = page.itemId && !page.exported ? { sourceId: page.itemId, id: number } : {};
  const readers = describeReaders(grants, run.anyoneMayRead);
  return { origin: placeInFile(page), title, ...outcome, readers, ...ids, remarks: [...remarks, ...added] };
}

async function importPage(planned: PlannedPage, run: Run): Promise<PageReport> {
  const { page, known, id, place, parentId, slug, baseHash, grants } = planned;
  const title = page.title || planned.name;
  const skipReason = known && whyLeftAlone(known, baseHash);
  if (skipReason) return reportOf(planned, title, leftAlone(known, skipReason, grants), [], run);
  if (Buffer.byteLength(page.key) > MAX_PATH_BYTES)
    throw new SourceError(`Its address is over ${MAX_PATH_BYTES} bytes long.`);

  const { options, timeZone } = run;
  const order = options.dateOrder ?? run.sources.dateOrders.get(page.file);
  const date = readDate(page.date, order, timeZone);
  if (date.doubtful) run.doubtfulDates.set(page.file, page.date);
  const { fields, remarks } = await convertPage({ ...page, title, date: date.day }, run);
  if (page.bodies.length === 0 && page.address)
    remarks.push({ kind: "field", message: "Its source gives no text for it." });
  const converted = new Map<SourcePage, PageFields>([[page, fields]]);
  const convert = async (version: SourcePage): Promise<PageFields> => {
    const named = { ...version, title: version.title || title, date: readDate(version.date, order, timeZone).day };
    const result = converted.get(version) ?? (await convertPage(named, run)).fields;
    converted.set(version, result);
    return result;
  };

  const publishes = options.publish || options.publishDrafts;
  const release = run.releases.get(id) ?? {};
  // A placeholder for a page that failed goes live when that page would have.
  const liveVersion = release.live && (page.address ? release.live.version : page);
  const written = await run.write({
    ...{ id, source: page.key, place, parentId, slug, kind: page.kind, baseHash, fields, grants },
    comment: cleanText(`Imported from ${placeInFile(page)}`),
    live: publishes && liveVersion ? await convert(liveVersion) : null,
    endAt: release.live?.endAt ?? null,
    schedule: publishes ? release.schedule : undefined,
    history: known ? [] : await convertHistory(page, { convert, order, timeZone, remarks }),
    needsOwnGrants: page.exported?.permissions?.isOwn,
    rules: page.exported?.rules,
    number: page.itemId,
    redirects: redirectsOf(page),
  });
  if (publishes && release.held) {
    written.reason ??= `${release.held} ${written.isLive ? "An earlier version is live." : "It is not published."}`;
  }
  if (known?.liveHash && !release.live && !page.exported) {
    const message =
      "It is live here, but the source has no live version of it. Unpublish it if readers should not see it.";
    remarks.push({ kind: "access", message });
  }
  return reportOf(planned, fields.title, written, remarks, run);
}

/** A failure affects only that page, unless the database no longer answers, which stops the run. */
async function importOrFail(planned: PlannedPage, run: Run): Promise<PageReport> {
  try {
    return await importPage(planned, run);
  } catch (error) {
    await getSettings();
    return failure(placeInFile(planned.page), causeOf(error), planned.page.title || planned.name);
  }
}

/** A site that still has its starter home page takes the exported site's. */
async function adoptHomePage(context: Context, known: KnownPage[], homeId: string): Promise<void> {
  const { homePageId } = await getSettings();
  if (homeId === homePageId || !known.some((page) => page.isStarterHome && page.id === homePageId)) return;
  const { version } = await pageContent(context.user, homeId);
  await runCommand(context, homeId, { command: "setHomePage", version });
}

/** Imports every page that `files` hold, each in a transaction of its own. Repeating a run finishes it. */
export async function runImport(
  context: Context,
  given: ImportFiles,
  options: ImportOptions,
  onProgress: (progress: ImportProgress) => void = () => {},
): Promise<ImportReport> {
  requireAbility(context.user, "administer");
  const { encoding, site = "" } = options;
  if (encoding && !isEncoding(encoding)) {
    throw new SourceError(`${quoted(encoding)} is not an encoding. Use a name such as windows-1250 or shift_jis.`);
  }
  if (site && !/^(?:https?:\/\/[^/]|\/(?!\/))/i.test(site)) {
    throw new SourceError(
      `${quoted(site)} is not a site's address. Write it as https://intranet.example/sites/hr, or /sites/hr.`,
    );
  }
  const deployments = await openDeployments(given);
  try {
    return await importAll(context, deployments, options, onProgress);
  } finally {
    await deployments.close();
  }
}

async function importAll(
  context: Context,
  deployments: Deployments,
  options: ImportOptions,
  onProgress: (progress: ImportProgress) => void,
): Promise<ImportReport> {
  const { dryRun = false, site = "" } = options;
  const known = await knownPages();
  const underId = parentPage(known, options.under);
  // Under another page, an export's home page is a page like the rest.
  if (underId) for (const page of known) page.isStarterHome = false;
  const { files, problems } = await withPackages(deployments.rest);
  const sources = await readFiles(files, options, onProgress, deployments.packages);
  sources.failures.push(...problems.map(([file, reason]) => failure(file, reason)));
  const plan = planImport(identify(sources.pages, addressPath(site), sources.notes), known);
  for (const planned of plan) planned.parentId ??= underId ?? null;
  const { timeZone, anyoneMayRead } = await getSettings();
  planAccess(plan, { scopes: sources.scopes, site: addressPath(site), anyoneMayRead });
  const aboutPeople = await bringPeople(context, plan, sources.groups, dryRun);
  const highestId = plan.reduce((most, { page, known }) => Math.max(most, known ? 0 : (page.itemId ?? 0)), 0);
  if (!dryRun && highestId > 0) await reserveNumbers(db(), highestId);
  const run: Run = {
    options,
    sources,
    timeZone,
    anyoneMayRead,
    releases: planReleases(plan, options, sources, timeZone),
    links: new PageLinks(plan, known, site, underId),
    media: new ImportMedia(context, deployments.withDocuments(files), dryRun),
    write: dryRun ? dryRunWriter(known) : (page) => writeImportedPage(context, page),
    doubtfulDates: new Map(),
  };

  const pages = [...sources.failures];
  for (const [done, planned] of plan.entries()) {
    onProgress({ step: "importing", done, total: plan.length });
    const report = await importOrFail(planned, run);
    pages.push(report);
    if (report.result === "failed" && planned.hasChildren && !planned.known) {
      // The pages below need a parent. The real one takes this one's place once it can be imported.
      const page = folderPage(planned.place, planned.name, planned.page.file);
      pages.push(await importOrFail({ ...planned, page }, run));
    }
    if (!dryRun && report.isLive && planned.page.exported?.isHome) await adoptHomePage(context, known, planned.id);
  }

  const notes = [...sources.notes];
  for (const [file, date] of run.doubtfulDates) {
    notes.push(
      `${file}: ${quoted(date)} is not a midnight in this site's time zone, ${run.timeZone}. If the old site had another zone, dates may be a day off: choose it under Settings, and import again.`,
    );
  }
  const counts = Object.keys(RESULT_LABELS).map((result) => [
    result,
    pages.filter((it) => it.result === result).length,
  ]);
  const renumbered = pages.filter(({ sourceId, id }) => sourceId !== id).length;
  if (renumbered > 0) {
    notes.push(
      `Pages whose id is not the source's: ${renumbered}. Check scripts that name items by id against the remarks.`,
    );
  }
  const visibility = visibilityOf(pages, plan, options);
  visibility.warnings.push(...aboutPeople);
  return { dryRun, visibility, counts: Object.fromEntries(counts), notes, columns: sources.columns, pages };
}
