import { attachmentNames } from "@/lib/content/references";
import { outlineOf } from "@/lib/content/search/outline";
import { type Db, db } from "../../db";
import { log, loggableError } from "../../log";
import { fromStored } from "../../pages/store/fields";
import { getSettings } from "../../site/settings";
import { dictionaries, reportMissingStemmer } from "./languages";
import { addTexts, type Indexed, writingIndex } from "./write";

const BATCH_PAGES = 200;
const BATCH_BYTES = 2_000_000;
/** A stopping site waits for a job, so each run is short. */
const RUN_MS = 4_000;
/** A search indexes up to this many waiting versions first, so that it finds what was published a moment ago. */
const MAX_CATCH_UP = 100;

interface Waiting {
  versionId: string;
  /** Changes whenever the row does. */
  xmin: string;
  text: string;
  title: string;
  fields: unknown;
  createdAt: Date;
}

/** Indexes some waiting versions and, with `recheck`, some indexed in another language. Returns how many. */
async function indexBatch(tx: Db, siteLanguage: string, recheck: boolean): Promise<number> {
  // Unfiltered: every version in the index is indexed, whoever may see it.
  const waiting = await tx.$queryRaw<Waiting[]>`
    SELECT s."versionId", s.xmin::text, s.text, v.title, v.fields, v."createdAt"
    FROM (
      SELECT "versionId", sum(size) OVER (ORDER BY "versionId") - size AS before FROM (
        (SELECT "versionId", octet_length(text) AS size FROM "SearchEntry" WHERE number IS NULL LIMIT ${BATCH_PAGES})
        UNION ALL
        SELECT "versionId", octet_length(text) FROM "SearchEntry"
        WHERE ${recheck} AND number IS NOT NULL AND "siteLanguage" <> ${siteLanguage} LIMIT ${BATCH_PAGES}) sized
    ) batch JOIN "SearchEntry" s USING ("versionId") JOIN "PageVersion" v ON v.id = s."versionId"
    WHERE before < ${BATCH_BYTES}`;
  if (waiting.length === 0) return 0;

  const dictionaryOf = await dictionaries(tx);
  const pages = waiting.map(({ fields: stored, ...row }) => {
    const fields = fromStored(stored);
    const own = fields.language;
    const outline = outlineOf(fields.content, row.text);
    return {
      ...row,
      content: fields.content,
      own,
      language: dictionaryOf(own ?? siteLanguage),
      outline,
      tags: fields.tags ?? [],
    };
  });
  const names = pages.flatMap(({ versionId, content, language }) =>
    [...attachmentNames(content)].flatMap(([mediaId, all]) =>
      [...new Set(all)].map((name) => ({ versionId, mediaId, name, language })),
    ),
  );
  const indexed = await addTexts(tx, [
    ...pages.map(({ language, title, text, outline, tags }) => ({
      language,
      title,
      body: text,
      stressed: [...outline.map((heading) => heading.text), ...tags].join("\n"),
    })),
    ...names.map(({ language, name }) => ({ language, title: name })),
  ]);

  const entries = pages.map(({ versionId, xmin, outline, createdAt, own }, index) => ({
    ...(indexed[index] as Indexed),
    id: versionId,
    seen: xmin,
    outline,
    at: createdAt,
    language: own ? null : siteLanguage,
  }));
  // Unfiltered: as above. A row that a command is changing is left for the next batch, so neither waits for the other.
  const done = await tx.$queryRaw<{ id: string }[]>`
    UPDATE "SearchEntry" s SET number = e.number, length = e.length, sequence = e.sequence, outline = e.outline,
      "updatedAt" = e.at, "siteLanguage" = e.language, words = '', keywords = ''
    FROM json_to_recordset(${JSON.stringify(entries)}::json)
      AS e (id text, seen text, number int, length int, sequence text, outline json, at timestamptz, language text)
    WHERE s."versionId" = e.id AND s.xmin::text = e.seen AND e.id IN (
      SELECT "versionId" FROM "SearchEntry" WHERE "versionId" = ANY(${entries.map(({ id }) => id)}::text[]) FOR UPDATE SKIP LOCKED)
    RETURNING e.id`;

  const ids = done.map(({ id }) => id);
  const uses = names
    .map((use, index) => ({ ...use, number: (indexed[pages.length + index] as Indexed).number }))
    .filter(({ versionId }) => ids.includes(versionId));
  await tx.searchAttachment.deleteMany({ where: { versionId: { in: ids } } });
  if (uses.length > 0) {
    // Unfiltered: content may name a file that does not exist.
    await tx.$executeRaw`
      WITH uses AS (
        SELECT * FROM json_to_recordset(${JSON.stringify(uses)}::json)
          AS u (number int, "versionId" text, "mediaId" text, name text, language text)
      ), named AS (
        INSERT INTO "SearchAttachment" (number, "versionId", "mediaId", name) SELECT number, "versionId", "mediaId", name FROM uses
      )
      INSERT INTO "SearchFile" ("mediaId", language)
      SELECT m.id, min(language) FROM uses JOIN "Media" m ON m.id = uses."mediaId" GROUP BY m.id ON CONFLICT DO NOTHING`;
  }
  return done.length;
}

/** How many versions wait to be indexed, counted up to `most`. */
export async function countWaiting(most: number): Promise<number> {
  // Unfiltered: a count of work to do, which only admins are shown.
  const [{ count }] = await db().$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM (SELECT FROM "SearchEntry" WHERE number IS NULL LIMIT ${most}) waiting`;
  return count;
}

/** The site's language when this process last found every page indexed in it. */
let checkedLanguage: string | undefined;
let reportedLanguage: string | undefined;

/** The background job. Resolves with whether it finished. */
export async function indexPages(): Promise<boolean> {
  const { language } = await getSettings();
  const recheck = language !== checkedLanguage;
  if (language !== reportedLanguage) await reportMissingStemmer(language);
  reportedLanguage = language;
  if (!recheck && (await countWaiting(1)) === 0) return true;
  for (const until = Date.now() + RUN_MS; Date.now() < until;) {
    if ((await writingIndex((tx) => indexBatch(tx, language, recheck))) > 0) continue;
    checkedLanguage = language;
    return true;
  }
  return false;
}

let catchingUp: Promise<unknown> | undefined;

/** Concurrent searches share one indexing run, so that they do not each hold a connection while they wait. */
export async function catchUp(siteLanguage: string): Promise<void> {
  await catchingUp;
  const waiting = await countWaiting(MAX_CATCH_UP + 1);
  if (waiting === 0 || waiting > MAX_CATCH_UP) return;
  catchingUp ??= writingIndex((tx) => indexBatch(tx, siteLanguage, false))
    // The versions are still found, like any that wait to be indexed.
    .catch((error) => log.error({ error: loggableError(error) }, "could not index new versions"))
    .finally(() => {
      catchingUp = undefined;
    });
  await catchingUp;
}
