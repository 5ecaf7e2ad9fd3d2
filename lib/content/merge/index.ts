import { onlyCorrects } from "../diff/blocks";
import {
  type FieldName,
  type PageFields,
  type Picture,
  type RichDoc,
  type RichNode,
  sameJson,
  withoutEmpty,
} from "../fields";
import { buildNode, makeNode, makeText } from "../format";
import { languageName } from "../language";
import { layoutOf } from "../layouts";
import { repairSections } from "../sections";
import { canonicalTags, tagKey } from "../tags";
import { plainText } from "../text";
import { describePicture, mergeSiblings } from "./blocks";
import {
  allOf,
  type Choice,
  chooseSide,
  type MergeContext,
  mapVersions,
  type Overlap,
  obviousSide,
  SIDES,
  type Versions,
} from "./context";
import { mergeBlocks } from "./moves";
import { withoutRepeats } from "./repeats";
import { carryRowEdits } from "./rows";
import { mergeText } from "./text";

export type { Choice, Overlap };

export interface MergeResult {
  fields: PageFields;
  overlaps: Overlap[];
}

type Merger<Value> = (values: Versions<Value>, context: MergeContext) => Value;

/**
 * Three-way merge of canonical fields. Every overlap is listed, chosen or not; `choices` is keyed by overlap id, and an
 * overlap without a choice takes mine. The inputs are left untouched, and the result shares their unchanged nodes.
 */
export function mergeFields(
  base: PageFields,
  mine: PageFields,
  theirs: PageFields,
  choices: Readonly<Record<string, Choice>> = {},
): MergeResult {
  const found: Overlap[][] = [];
  const merge = <Name extends FieldName>(field: Name, merger: Merger<PageFields[Name]>): PageFields[Name] => {
    const values = { base: base[field], mine: mine[field], theirs: theirs[field] };
    const side = obviousSide(values, sameJson);
    if (side) return values[side];
    const overlaps: Overlap[] = [];
    found.push(overlaps);
    return merger(values, { field, choices, overlaps });
  };
  const fields: PageFields = {
    layout: merge("layout", (ids, context) => chooseValue(ids, context, (id) => line(layoutOf(id).label))),
    title: merge("title", mergeLine),
    byline: merge("byline", mergeLine),
    articleDate: merge("articleDate", (dates, context) => chooseValue(dates, context, line)),
    summary: merge("summary", mergeLine),
    picture: merge("picture", mergePicture),
    pictureCaption: merge("pictureCaption", mergeLine),
    content: merge("content", mergeContent),
    tags: merge("tags", mergeTags),
    language: merge("language", (codes, context) =>
      chooseValue(codes, context, (code) => line(languageName(code ?? ""))),
    ),
  };
  return { fields: withoutEmpty(fields), overlaps: found.flat() };
}

/** Both sides' additions and removals apply, so tags never overlap. */
function mergeTags({ base = [], mine = [], theirs = [] }: Versions<string[] | undefined>): string[] {
  const has = (tags: string[], tag: string): boolean => tags.some((other) => tagKey(other) === tagKey(tag));
  return canonicalTags([...mine, ...theirs]).filter((tag) => !has(base, tag) || (has(mine, tag) && has(theirs, tag)));
}

function line(text: string): RichNode[] {
  return [makeNode("paragraph", undefined, text ? [makeText(text)] : [])];
}

function chooseValue<Value>(values: Versions<Value>, context: MergeContext, show: (value: Value) => RichNode[]): Value {
  const kind = values.mine && values.theirs ? "edit-edit" : "edit-delete";
  return values[chooseSide(context, { kind, mine: show(values.mine), theirs: show(values.theirs) })];
}

function mergeLine(texts: Versions<string>, context: MergeContext): string {
  if (!texts.mine || !texts.theirs) return chooseValue(texts, context, line);
  return mergeText(mapVersions(texts, line), context, "field").map(plainText).join("");
}

function mergePicture(pictures: Versions<Picture | null>, context: MergeContext): Picture | null {
  const { mine } = pictures;
  if (mine && allOf(pictures).every((picture) => picture?.mediaId === mine.mediaId)) {
    const alts = mapVersions(pictures, (picture) => picture?.alt ?? "");
    return { mediaId: mine.mediaId, alt: mergeLine(alts, context) };
  }
  return chooseValue(pictures, context, (shown) => (shown ? describePicture(buildNode("picture", { ...shown })) : []));
}

function mergeContent(docs: Versions<RichDoc>, context: MergeContext): RichDoc {
  const blocks = carryRowEdits(
    mapVersions(docs, (doc) => doc.content),
    context,
  );
  const content = SIDES.every((side) => onlyCorrects(blocks.base, blocks[side]))
    ? mergeSiblings(blocks, context, true)
    : withoutRepeats(blocks, context, (within) => mergeBlocks(blocks, within, true));
  return { type: "doc", content: content.length > 0 ? repairSections(content) : line("") };
}
