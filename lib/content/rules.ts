import { FIELD_LABELS, type FieldErrors, type FieldName, type PageFields, type RichNode } from "./fields";
import { isLanguage } from "./language";
import { isLayoutId, type Layout, layoutOf } from "./layouts";
import { MAX_TAG_LENGTH, MAX_TAGS } from "./tags";

/** Of a page's fields as UTF-8 JSON. */
export const MAX_PAGE_BYTES = 5 * 1024 * 1024;
/** A top-level block is level 1, and its text level 2. */
export const MAX_DEPTH = 50;
export const MAX_LENGTHS = { title: 255, byline: 255, summary: 1000, pictureCaption: 500 } as const;

export const TOO_LARGE = "The page is larger than 5 MB. Move part of it to another page.";
export const TOO_DEEP = `The page nests lists, quotes or tables more than ${MAX_DEPTH} levels deep. Remove some levels.`;

/** Why well-formed fields cannot go on the page. Empty if they can. Cheap enough for every key-press. */
export function fieldErrors(fields: PageFields, layout: Layout = layoutOf(fields.layout)): FieldErrors {
  const errors: FieldErrors = {};
  for (const name of ["title", ...layout.required] as const) {
    if (isEmpty(fields, name)) errors[name] = `${FIELD_LABELS[name]} is required.`;
  }
  for (const [name, max] of Object.entries(MAX_LENGTHS) as [keyof typeof MAX_LENGTHS, number][]) {
    const length = fields[name].length > max ? [...fields[name]].length : 0;
    if (length > max) errors[name] = `${FIELD_LABELS[name]} can have at most ${max} characters, and has ${length}.`;
  }
  if (fields.articleDate !== "" && !isRealDate(fields.articleDate)) {
    errors.articleDate = `${FIELD_LABELS.articleDate} must be a real date, written as YYYY-MM-DD.`;
  }
  if (!isLayoutId(fields.layout)) errors.layout = `${FIELD_LABELS.layout} must be one of this site's layouts.`;
  const { tags = [], language } = fields;
  if (tags.length > MAX_TAGS) errors.tags = `A page can have at most ${MAX_TAGS} tags, and this has ${tags.length}.`;
  else if (tags.some((tag) => [...tag].length > MAX_TAG_LENGTH)) {
    errors.tags = `A tag can have at most ${MAX_TAG_LENGTH} characters.`;
  }
  if (language && !isLanguage(language)) errors.language = "Language must be a code such as de or pt-BR.";
  return errors;
}

/** Why the server would refuse these fields outright, or null. Reads the whole page. */
export function limitError(fields: PageFields): string | null {
  if (isDeeperThan(fields.content, MAX_DEPTH)) return TOO_DEEP;
  return isTooLarge(fields) ? TOO_LARGE : null;
}

const serialised = new WeakMap<PageFields, string>();

/** Measuring a page and storing it both need this. Fields are never changed in place. */
export function fieldsJson(fields: PageFields): string {
  const json = serialised.get(fields) ?? JSON.stringify(fields);
  serialised.set(fields, json);
  return json;
}

/** Fills the cache of `fieldsJson`. `json` must be exactly what that would return. */
export function cacheJson(fields: PageFields, json: string): void {
  serialised.set(fields, json);
}

export function isTooLarge(fields: PageFields): boolean {
  const json = fieldsJson(fields);
  // A UTF-16 unit takes at most three bytes.
  return json.length * 3 > MAX_PAGE_BYTES && new TextEncoder().encode(json).length > MAX_PAGE_BYTES;
}

function isDeeperThan(node: RichNode, levels: number): boolean {
  return node.content?.some((child) => levels === 0 || isDeeperThan(child, levels - 1)) ?? false;
}

function isEmpty(fields: PageFields, name: FieldName): boolean {
  if (name === "picture") return fields.picture === null;
  if (name === "tags") return !fields.tags?.length;
  return name === "content" ? !showsSomething(fields.content) : !isVisible(fields[name] ?? "");
}

function isVisible(text: string): boolean {
  return /[^\s\p{Cc}\p{Cf}]/u.test(text);
}

function showsSomething(node: RichNode): boolean {
  return isVisible(node.text ?? "") || Boolean(node.attrs?.mediaId) || (node.content?.some(showsSomething) ?? false);
}

function isRealDate(text: string): boolean {
  if (!/^(?!0000)\d{4}-\d\d-\d\d$/.test(text)) return false;
  const date = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text);
}
