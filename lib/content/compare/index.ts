import { p, picture } from "../build";
import { FIELD_LABELS, type FieldName, type PageFields, type RichNode, sameJson } from "../fields";
import { languageName } from "../language";
import { isLayoutId, layoutOf } from "../layouts";
import { findNodes } from "../references";
import { compareBlocks, compareWithMoves } from "./blocks";
import { type ComparedNode, type DescribeOptions, replaced } from "./compared-node";

export interface CompareOptions extends DescribeOptions {
  /** Writes out an article's date. */
  formatDay?: (day: string) => string;
}

/** Blocks shown side by side: a run of unchanged ones, one edited block, or old ones and their successors. */
export interface ComparedRun {
  field: FieldName;
  nodes: ComparedNode[];
  /** In reading order. Empty if nothing changed here. */
  changes: ComparedNode[];
}

type PlainField = Exclude<FieldName, "content">;

const PLAIN_FIELDS: PlainField[] = [
  "layout",
  "title",
  "summary",
  "byline",
  "articleDate",
  "picture",
  "pictureCaption",
  "tags",
  "language",
];

function blocksOf(fields: PageFields, name: PlainField, { formatDay = String }: CompareOptions): RichNode[] {
  if (name === "picture") {
    return fields.picture ? [picture(fields.picture.mediaId, { alt: fields.picture.alt, size: "medium" })] : [];
  }
  if (name === "tags") return fields.tags?.length ? [p(fields.tags.join(", "))] : [];
  if (name === "language") return fields.language ? [p(languageName(fields.language))] : [];
  const value = fields[name];
  if (name === "layout" && isLayoutId(value)) return [p(layoutOf(value).label)];
  return value === "" ? [] : [p(name === "articleDate" ? formatDay(value) : value)];
}

function compareField(
  name: PlainField,
  before: PageFields,
  after: PageFields,
  options: CompareOptions,
): ComparedNode[] {
  const [olds, news] = [blocksOf(before, name, options), blocksOf(after, name, options)];
  if (sameJson(before[name], after[name])) return layoutOf(after.layout).fields.includes(name) ? news : [];
  const label = FIELD_LABELS[name];
  const verb = olds.length === 0 ? "added" : news.length === 0 ? "removed" : "changed";
  if (verb === "changed" && name !== "layout" && name !== "articleDate" && name !== "language") {
    return compareBlocks(olds, news, { ...options, place: label });
  }
  return replaced(olds, news, `${label} ${verb}`);
}

function sectionsOf(field: FieldName, nodes: ComparedNode[]): ComparedRun[] {
  const sections: ComparedRun[] = [];
  for (const node of nodes) {
    const changes = findNodes(node, ({ note }) => note);
    const last = sections.at(-1);
    if (last && changes.length === 0 && (node.only || last.changes.length === 0)) last.nodes.push(node);
    else sections.push({ field, nodes: [node], changes });
  }
  return sections;
}

/** A page from top to bottom with all that differs marked. A field that the layout hides appears only if it changed. */
export function comparePages(before: PageFields, after: PageFields, options: CompareOptions = {}): ComparedRun[] {
  return [
    ...PLAIN_FIELDS.flatMap((name) => sectionsOf(name, compareField(name, before, after, options))),
    ...sectionsOf(
      "content",
      compareWithMoves(before.content.content, after.content.content, { ...options, place: "" }),
    ),
  ];
}
