/** The JSON of an update or a new item, as changes to a page's fields. */
import * as z from "zod/mini";
import { type PageFields, sameJson } from "@/lib/content/fields";
import { LAYOUTS } from "@/lib/content/layouts";
import { plainText } from "@/lib/content/text";
import type { PlannedTimes } from "@/lib/publishing/page-state";
import { wallTimeOf } from "@/lib/publishing/wall-time";
import type { Row } from "@/lib/server/rest/query";
import { listOf } from "./body";
import type { Call } from "./call";
import { badRequest, quoted } from "./errors";
import { findName, parseTime } from "./fields";
import { convertHtml } from "./html";
import { layoutFileName } from "./values";

type Changes = Partial<PageFields>;

function articleDate(text: string, { settings: { timeZone } }: Call): Changes {
  if (text === "") return { articleDate: "" };
  // Noon, because in some places the clocks skip midnight.
  const time = parseTime(text.includes("T") ? text : `${text}T12:00`, timeZone);
  if (!time) throw badRequest(`ArticleStartDate must be a real date, such as 2030-01-31, not ${quoted(text)}.`);
  return { articleDate: wallTimeOf(time.toISOString(), timeZone).local.slice(0, 10) };
}

async function picture(html: string, call: Call): Promise<Changes> {
  const doc = await convertHtml(call, "PublishingPageImage", html);
  const [first, ...others] = doc.content.filter((node) => node.type !== "paragraph" || plainText(node).trim() !== "");
  if (!first) return { picture: null };
  if (first.type !== "picture" || others.length > 0)
    throw badRequest("PublishingPageImage must be one <img>, or empty.");
  return { picture: { mediaId: String(first.attrs?.mediaId), alt: String(first.attrs?.alt ?? "") } };
}

function layout(url: string): Changes {
  // A URL field's text form is "address, description".
  const name = url.split(", ")[0]?.split("/").at(-1)?.toLowerCase();
  const found = LAYOUTS.find(({ id }) => name === id || name === layoutFileName(id).toLowerCase());
  if (found) return { layout: found.id };
  const known = LAYOUTS.map(({ id }) => layoutFileName(id)).join(", ");
  throw badRequest(`PublishingPageLayout must be one of ${known}, not ${quoted(url)}.`);
}

const WRITERS: Record<string, (text: string, call: Call) => Changes | Promise<Changes>> = {
  Title: (title) => ({ title }),
  PublishingPageContent: async (html, call) => ({ content: await convertHtml(call, "PublishingPageContent", html) }),
  ArticleByLine: (byline) => ({ byline }),
  ArticleStartDate: articleDate,
  Comments: (summary) => ({ summary }),
  PublishingPageImage: picture,
  PublishingImageCaption: async (html, call) => ({
    pictureCaption: plainText(await convertHtml(call, "PublishingImageCaption", html))
      .trim()
      .replaceAll("\n", " "),
  }),
  PublishingPageLayout: layout,
  Language: (language) => ({ language }),
};

const TIMES = { PublishingStartDate: "startAt", PublishingExpirationDate: "endAt" } as const;

export const UPDATABLE_FIELDS = [...Object.keys(WRITERS), "Tags", ...Object.keys(TIMES)];

/** A list, the verbose format's `{ results }`, or text with semicolons between the tags. */
function tagsValue(value: unknown): string[] {
  if (value === null || typeof value === "string") return value?.split(";") ?? [];
  const tags = listOf(z.string()).safeParse(value).data;
  if (!tags) throw badRequest("Tags must be a list of texts, or one text with semicolons between the tags.");
  return tags;
}

/** The body's values under their fields' own names. A field outside `allowed` is refused. */
export function namedValues(body: Row, allowed: string[]): Row {
  const values: Row = {};
  for (const [wanted, value] of Object.entries(body)) {
    if (wanted === "__metadata" || /^@?odata\./.test(wanted)) continue;
    const name = findName(allowed, wanted);
    if (!name) throw badRequest(`The field ${quoted(wanted)} cannot be written. These can: ${allowed.join(", ")}.`);
    if (name in values) throw badRequest(`The field ${name} is given twice.`);
    values[name] = value;
  }
  return values;
}

const urlValue = z.object({ Url: z.string() });

export function textValue(name: string, value: unknown): string {
  const text = (name === "PublishingPageLayout" ? urlValue.safeParse(value).data?.Url : undefined) ?? value ?? "";
  if (typeof text !== "string") throw badRequest(`${name} must be text or null.`);
  return text;
}

/** A value that is written back as it was read is left alone, so that no conversion can change it. */
export async function changesFrom(call: Call, values: Row, current: Row = {}): Promise<Changes> {
  const changes: Changes = {};
  for (const [name, value] of Object.entries(values)) {
    if (sameJson(value, current[name])) continue;
    if (name === "Tags") changes.tags = tagsValue(value);
    else Object.assign(changes, await WRITERS[name]?.(textValue(name, value), call));
  }
  return changes;
}

/** The start and expiry dates that differ from those that were read, if any do. */
export function timesFrom(call: Call, values: Row, current: Row = {}): PlannedTimes | undefined {
  const times: PlannedTimes = {};
  for (const [name, key] of Object.entries(TIMES)) {
    if (!(name in values)) continue;
    const text = textValue(name, values[name]);
    const time = text === "" ? null : parseTime(text, call.settings.timeZone)?.toISOString();
    if (time === undefined)
      throw badRequest(`${name} must be a real time, such as 2030-01-31T09:00:00Z, not ${quoted(text)}.`);
    const known = current[name];
    if (time !== (typeof known === "string" ? new Date(known).toISOString() : known)) times[key] = time;
  }
  return Object.keys(times).length > 0 ? times : undefined;
}
