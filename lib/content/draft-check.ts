import { type PageFields, type RichMark, type RichNode, sameJson } from "./fields";
import { attributeOf } from "./format";
import { fragmentsOf, idInFragment, isPageTop } from "./fragments";
import { layoutOf } from "./layouts";
import { plainText } from "./text";

/** A range of the content in the editor's positions, or the page picture. */
type Place = { from: number; to: number } | "picture";

export interface DraftLink {
  attrs: { href?: string; pageId?: string; fragment?: string };
  text: string;
  place: Exclude<Place, "picture">;
}

export interface Warning {
  kind: "link" | "picture" | "heading" | "webPart";
  message: string;
  place: Place;
}

/** What is known of the page that a link leads to. Null for a link that leaves the site. */
export type TargetOf = (link: DraftLink) => {
  state: "live" | "unpublished" | "deleted";
  title?: string;
  /** Those that lead somewhere on it, if they are known. */
  fragments?: string[];
} | null;

const LEAVES = ["webPart", "hardBreak", "horizontalRule", "picture", "attachment"];
const MAX_QUOTED = 60;

/** Visits each node after its children, with the positions that ProseMirror gives it. Returns where the last one ends. */
function walk(parent: RichNode, start: number, visit: (node: RichNode, from: number, to: number) => void): number {
  let from = start;
  for (const node of parent.content ?? []) {
    const isLeaf = node.text !== undefined || LEAVES.includes(node.type);
    const to = isLeaf ? from + (node.text?.length ?? 1) : walk(node, from + 1, visit) + 1;
    visit(node, from, to);
    from = to;
  }
  return from;
}

function quoted(text: string): string {
  const characters = [...text.replace(/\s+/g, " ").trim()];
  return `“${characters.slice(0, MAX_QUOTED).join("")}${characters.length > MAX_QUOTED ? "…" : ""}”`;
}

/** Each link once, even if its text changes formatting on the way. */
export function draftLinks(content: RichNode): DraftLink[] {
  const links: DraftLink[] = [];
  walk(content, 0, (node, from, to) => {
    const attrs: RichMark["attrs"] = node.marks?.find(({ type }) => type === "link")?.attrs;
    if (!attrs) return;
    const last = links.at(-1);
    if (last?.place.to === from && sameJson(last.attrs, attrs)) {
      last.text += plainText(node);
      last.place.to = to;
    } else {
      links.push({ attrs, text: plainText(node), place: { from, to } });
    }
  });
  return links;
}

/** The id that a link's fragment names, or null if it has none or leads to the top of the page. */
export function linkedId({ fragment, href = "" }: DraftLink["attrs"]): string | null {
  const id = idInFragment(fragment ?? /#(.*)/s.exec(href)?.[1] ?? "");
  return isPageTop(id) ? null : id;
}

function linkWarnings(content: RichNode, targetOf: TargetOf): Warning[] {
  const own = new Set(fragmentsOf(content));
  return draftLinks(content).flatMap((link): Warning | [] => {
    const id = linkedId(link.attrs);
    const deadEnd = (page: string): Warning => ({
      kind: "link",
      message: `The link ${quoted(link.text)} leads to ${quoted(`#${id}`)}, but ${page} has no such heading or footnote.`,
      place: link.place,
    });
    if (link.attrs.href?.startsWith("#")) return id === null || own.has(id) ? [] : deadEnd("this page");
    const target = targetOf(link);
    if (!target) return [];
    if (target.state === "live") {
      const isDead = id !== null && target.fragments?.includes(id) === false;
      return isDead ? deadEnd(target.title ? `the published page ${quoted(target.title)}` : "this page") : [];
    }
    const page = target.title && target.title !== link.text ? `${quoted(target.title)}, which` : "a page that";
    const fault = target.state === "deleted" ? "has been deleted" : "is not published";
    return { kind: "link", message: `The link ${quoted(link.text)} leads to ${page} ${fault}.`, place: link.place };
  });
}

/** `partProblems` has a sentence, or nothing, for each web part in reading order. */
function blockWarnings(content: RichNode, partProblems: (string | undefined)[]): Warning[] {
  const warnings: Warning[] = [];
  let parts = 0;
  let pictures = 0;
  let above = 1;
  walk(content, 0, (node, from, to) => {
    if (node.type === "picture") {
      pictures++;
      if (String(attributeOf(node, "alt")).trim() !== "") return;
      const caption = plainText(node).trim();
      const message = `${caption ? `The picture ${quoted(caption)}` : `Picture ${pictures} in the text`} has no alt text.`;
      warnings.push({ kind: "picture", message, place: { from, to } });
    } else if (node.type === "webPart") {
      const message = partProblems[parts++];
      if (message) warnings.push({ kind: "webPart", message, place: { from, to } });
    } else if (node.type === "collapsible" && plainText(node.content?.[0] ?? node).trim() === "") {
      const message = "A collapsible section has no title, so readers cannot tell what it hides.";
      warnings.push({ kind: "heading", message, place: { from: from + 2, to: from + 2 } });
    } else if (node.type === "heading" && plainText(node).trim() !== "") {
      const level = Number(attributeOf(node, "level"));
      if (level > above + 1) {
        const before = above === 1 ? "the title" : `a Heading ${above}`;
        const message = `${quoted(plainText(node))} is a Heading ${level} after ${before}, which skips a level.`;
        warnings.push({ kind: "heading", message, place: { from: from + 1, to: to - 1 } });
      }
      above = level;
    }
  });
  return warnings;
}

/** Problems for readers, in reading order. None of them stops a page from being published. */
export function checkDraft(
  { layout, picture, content }: PageFields,
  targetOf: TargetOf,
  partProblems: (string | undefined)[] = [],
): Warning[] {
  const { fields } = layoutOf(layout);
  const warnings = fields.includes("content")
    ? [...blockWarnings(content, partProblems), ...linkWarnings(content, targetOf)]
    : [];
  if (picture?.alt.trim() === "" && fields.includes("picture")) {
    warnings.push({ kind: "picture", message: "The page picture has no alt text.", place: "picture" });
  }
  const start = ({ place }: Warning): number => (place === "picture" ? -1 : place.from);
  return warnings.sort((a, b) => start(a) - start(b));
}
