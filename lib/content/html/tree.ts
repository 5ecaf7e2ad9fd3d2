/**
 * HTML as a shallow tree. htmlparser2 reads the tags and entities. Its own tree builder, like parse5's, searches the
 * open elements for each tag, which is quadratic on deep nesting; this one finds them by index.
 */
import { Tokenizer } from "htmlparser2";
import {
  BLOCKS,
  BOXES,
  EQUATION_PICTURE,
  FORMATTING,
  HEADINGS,
  LISTS,
  OFFICE_COMMENT,
  TABLE_SECTIONS,
  UNSEEN,
  VOID,
  WORD_MARKER,
} from "./tags";

export interface HtmlElement {
  tag: string;
  /** The tag as written, in its own letter case. */
  name: string;
  attrs: Record<string, string | undefined>;
  classes: string[];
  children: Child[];
  holdsPicture: boolean;
  holdsTable: boolean;
}

export type Child = HtmlElement | string;

export interface HtmlTree {
  root: HtmlElement;
  elements: HtmlElement[];
  flattened: boolean;
}

interface OpenElement {
  tag: string;
  /** Takes the children: the element itself or, past the depth limit, its deepest ancestor within it. */
  holder: HtmlElement;
  flattened: boolean;
  nearestBlock: number;
  /** Its end tag came inside a block that is still open. */
  ended: boolean;
  /** Inside the table markup that Office uses to position a shape. */
  positioned?: boolean;
}

const MAX_TREE_DEPTH = 200;
const MAX_REOPENED = 3;
const OFFICE_CONTENT =
  /^\[if (?:gte vml 1\]|gte msEquation|gte mso 9\]>\s*<xml>\s*<o:OLEObject|supportFields\][\s\S]*FORM(?:CHECKBOX|DROPDOWN))/;

export function makeElement(name: string, children: Child[] = []): HtmlElement {
  const tag = name.toLowerCase();
  return { tag, name, attrs: {}, classes: [], children, holdsPicture: tag === "img", holdsTable: false };
}

/** Stands for the start or end of a block past the depth limit. */
export const LINE_END = makeElement("div");

class TreeBuilder implements HtmlTree {
  root = makeElement("#root");
  elements: HtmlElement[] = [];
  flattened = false;
  private stack: OpenElement[] = [{ tag: "", holder: this.root, flattened: false, nearestBlock: 0, ended: false }];
  private positions = new Map<string, number[]>();

  text(text: string): void {
    const { children, tag } = this.top().holder;
    const last = children.at(-1);
    if (typeof last === "string") children[children.length - 1] = last + text;
    else children.push(tag === "pre" && last === undefined ? text.replace(/^\n/, "") : text);
  }

  open(element: HtmlElement, selfClosing = false): void {
    const { tag } = element;
    // Such a table stands inside its paragraph, which goes on after it.
    if (tag === "table" && this.top().positioned && !/\bMso/.test(element.attrs.class ?? "")) {
      element.attrs.role = "presentation";
    } else this.closeImplied(tag);
    const parent = this.top();
    const positioned = parent.positioned || /mso-ignore:\s*vglayout/.test(element.attrs.style ?? "");
    const empty =
      VOID.has(tag) ||
      tag === OFFICE_COMMENT ||
      (selfClosing && (tag.includes(":") || this.innermost("svg", "math") > 0));
    const hides = UNSEEN.has(tag) && !UNSEEN.has(parent.holder.tag);
    const flattened = !empty && !hides && this.stack.length > MAX_TREE_DEPTH;
    if (flattened) {
      this.flattened = true;
      this.separate(tag);
    } else {
      parent.holder.children.push(element);
      this.elements.push(element);
    }
    if (element.holdsPicture) parent.holder.holdsPicture = true;
    if (empty) return;
    const index = this.stack.length;
    const nearestBlock = BLOCKS.has(tag) ? index : parent.nearestBlock;
    this.stack.push({
      tag,
      holder: flattened ? parent.holder : element,
      flattened,
      nearestBlock,
      ended: false,
      positioned,
    });
    const positions = this.positions.get(tag);
    if (positions) positions.push(index);
    else this.positions.set(tag, [index]);
  }

  close(tag: string): void {
    if (tag === "body" || tag === "html") return;
    const index = HEADINGS.has(tag) ? this.innermost(...HEADINGS) : this.innermost(tag);
    const inTable = tag === "table" || tag === "tr" || tag === "td" || tag === "th" || TABLE_SECTIONS.has(tag);
    if (index === 0 || index < (inTable ? this.innermost("table") : this.scope())) {
      if (tag === "p" || tag === "br") this.top().holder.children.push(makeElement(tag));
    } else if (BLOCKS.has(tag) || UNSEEN.has(tag) || tag.includes(":")) {
      this.popTo(index);
    } else if (this.top().nearestBlock < index) {
      // In `<b><i>a</b>b</i>`, the italics go on.
      const cutShort = this.stack
        .slice(index + 1)
        .filter((open) => FORMATTING.has(open.tag) && !open.flattened && !open.ended);
      this.popTo(index);
      for (const { holder } of cutShort.slice(-MAX_REOPENED)) this.open(makeElement(holder.tag));
    } else {
      (this.stack[index] as OpenElement).ended = true;
    }
  }

  popTo(length: number): void {
    while (this.stack.length > length || this.top().ended) {
      const { tag, holder, flattened, positioned } = this.stack.pop() as OpenElement;
      this.positions.get(tag)?.pop();
      const parent = this.top().holder;
      parent.holdsPicture ||= holder.holdsPicture;
      // Office's positioning table does not make the table around it a layout table.
      if (!positioned || this.top().positioned) parent.holdsTable ||= holder.holdsTable || tag === "table";
      if (flattened) this.separate(tag);
    }
  }

  private separate(tag: string): void {
    const { children } = this.top().holder;
    if (BLOCKS.has(tag) && children.at(-1) !== LINE_END) children.push(LINE_END);
    else if (BOXES.has(tag)) this.text(" ");
  }

  private closeImplied(tag: string): void {
    if (tag === "td" || tag === "th") this.enter("tr");
    else if (tag === "tr") this.enter("tbody", "thead", "tfoot");
    else if (TABLE_SECTIONS.has(tag)) this.enter("table");
    else if (tag === "a" && this.innermost("a") > 0) this.close("a");
    else if (tag === "option") this.closeAbove(this.scope(), "option");
    else if (BLOCKS.has(tag)) {
      this.closeAbove(this.scope(), "p");
      if (tag === "li") this.closeAbove(Math.max(this.scope(), this.innermost(...LISTS)), "li");
      if (tag === "dd" || tag === "dt") this.closeAbove(Math.max(this.scope(), this.innermost("dl")), "dd", "dt");
      if (HEADINGS.has(tag) && HEADINGS.has(this.top().tag)) this.popTo(this.stack.length - 1);
    }
  }

  /** Makes a part of the current table the parent, and supplies it if missing, as in a fragment of bare rows. */
  private enter(part: string, ...others: string[]): void {
    const index = this.innermost(part, ...others);
    if (index > 0 && index >= this.innermost("table")) {
      this.popTo(index + 1);
    } else this.open(makeElement(part));
  }

  private closeAbove(floor: number, ...tags: string[]): void {
    const index = this.innermost(...tags);
    if (index > floor) this.popTo(index);
  }

  private scope(): number {
    return this.innermost("td", "th", "table", "template");
  }

  private innermost(...tags: string[]): number {
    let index = 0;
    for (const tag of tags) index = Math.max(index, this.positions.get(tag)?.at(-1) ?? 0);
    return index;
  }

  private top(): OpenElement {
    return this.stack.at(-1) as OpenElement;
  }
}

/** An end tag with a quote that never closes. By the standard, all the text after it would be part of the tag. */
const BROKEN_END_TAG = /(<\/[a-z][\w:-]*)\s[^<>="']*=\s*(?:"[^<>"]*|'[^<>']*)>/gi;

export function parseTree(source: string): HtmlTree {
  const html = source.replace(BROKEN_END_TAG, "$1>");
  const tree = new TreeBuilder();
  let element = tree.root;
  let name = "";
  let value = "";
  const open = (selfClosing: boolean): void => {
    element.classes = element.attrs.class?.split(/\s+/) ?? [];
    tree.open(element, selfClosing);
  };
  /** For each open `<![if …]>`, the element that wraps its content, if any. */
  const conditions: (string | undefined)[] = [];
  let afterEquation = false;
  const conditional = (start: number, end: number): void => {
    const text = html.slice(start, end);
    const condition = /^\[if ([^\]]{1,60})\](?!>)/.exec(text)?.[1];
    if (condition) {
      const isPicture = condition === "!msEquation" && afterEquation;
      const wrapper = condition === "!supportLists" ? WORD_MARKER : isPicture ? EQUATION_PICTURE : undefined;
      conditions.push(wrapper);
      if (wrapper) tree.open(makeElement(wrapper));
    } else if (text.startsWith("[endif]")) tree.close(conditions.pop() ?? WORD_MARKER);
    else if (OFFICE_CONTENT.test(text)) {
      const shown = /^-*>\s*<!(?:--)?\[if !vml\]/.test(html.slice(end, end + 40)) ? "" : undefined;
      tree.open({ ...makeElement(OFFICE_COMMENT), attrs: { source: text, shown } });
    }
    afterEquation = text.startsWith("[if gte msEquation") && /<m:oMath/i.test(text);
  };
  const tokenizer = new Tokenizer(
    { recognizeCDATA: true },
    {
      ontext: (start, end) => tree.text(html.slice(start, end)),
      ontextentity: (code) => tree.text(String.fromCodePoint(code)),
      onopentagname(start, end) {
        element = makeElement(html.slice(start, end));
      },
      onattribname(start, end) {
        name = html.slice(start, end).toLowerCase();
        value = "";
      },
      onattribdata(start, end) {
        value += html.slice(start, end);
      },
      onattribentity(code) {
        value += String.fromCodePoint(code);
      },
      onattribend() {
        element.attrs[name] ??= value;
      },
      onopentagend: () => open(false),
      onselfclosingtag: () => open(true),
      onclosetag: (start, end) => tree.close(html.slice(start, end).toLowerCase()),
      oncomment: conditional,
      ondeclaration: conditional,
      oncdata() {},
      onprocessinginstruction() {},
      onend: () => tree.popTo(1),
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return tree;
}

/** The text of an element as it stands in the source, seen or not. */
export function sourceText(node: Child): string {
  return typeof node === "string" ? node : node.children.map(sourceText).join("");
}

/** Its text without that of scripts, styles and their like. */
export function seenText(node: Child): string {
  return typeof node === "string" ? node : UNSEEN.has(node.tag) ? "" : node.children.map(seenText).join("");
}

/** The first match among an element's first few hundred descendants, so that nested searches stay cheap. */
export function findNear(
  parent: HtmlElement,
  matches: (element: HtmlElement) => boolean,
  enters: (element: HtmlElement) => boolean = () => true,
): HtmlElement | undefined {
  let budget = 300;
  const search = ({ children }: HtmlElement): HtmlElement | undefined => {
    for (const child of children) {
      if (budget-- <= 0) break;
      const found = typeof child === "string" || !enters(child) ? undefined : matches(child) ? child : search(child);
      if (found) return found;
    }
    return undefined;
  };
  return search(parent);
}
