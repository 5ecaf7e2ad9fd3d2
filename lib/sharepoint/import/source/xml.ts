import { Parser } from "htmlparser2";
import { SourceError } from "./record";

export interface XmlElement {
  /** As written, with its prefix. */
  tag: string;
  /** In lower case, without its prefix. */
  name: string;
  /** By lower-case name. */
  attrs: Record<string, string | undefined>;
  children: XmlElement[];
  /** Its own text and CDATA, without that of its children. */
  text: string;
  /** Offsets in the source: the whole element, and what is between its tags. */
  outer: [number, number];
  inner: [number, number];
  isClosed: boolean;
}

const MAX_DEPTH = 1000;

function element(tag: string, attrs: XmlElement["attrs"], start: number, end: number): XmlElement {
  const name = tag.slice(tag.indexOf(":") + 1).toLowerCase();
  return { tag, name, attrs, children: [], text: "", outer: [start, end], inner: [end, end], isClosed: false };
}

/** A tree under a nameless root. The parser knows XML's five entities and no others: it never reads a DTD. */
export function parseXml(source: string): XmlElement {
  const root = element("", {}, 0, 0);
  const open = [root];
  const parser: Parser = new Parser(
    {
      onopentag(tag, attrs) {
        if (open.length > MAX_DEPTH) throw new SourceError(`Its elements nest more than ${MAX_DEPTH} levels deep.`);
        const child = element(tag, attrs, parser.startIndex, parser.endIndex + 1);
        open.at(-1)?.children.push(child);
        open.push(child);
      },
      ontext(text) {
        (open.at(-1) as XmlElement).text += text;
      },
      onclosetag(_tag, isImplied) {
        const closed = open.length > 1 ? open.pop() : undefined;
        if (!closed) return;
        closed.isClosed = !isImplied || source[closed.inner[0] - 2] === "/";
        if (closed.isClosed && isImplied) return;
        closed.inner[1] = Math.max(closed.inner[0], parser.startIndex);
        closed.outer[1] = isImplied ? closed.inner[1] : parser.endIndex + 1;
      },
    },
    { xmlMode: true, lowerCaseAttributeNames: true },
  );
  parser.end(source);
  return root;
}

/** The outermost matches below `parent`, in the order of the source. */
export function findAll(parent: XmlElement, matches: (element: XmlElement) => boolean): XmlElement[] {
  return parent.children.flatMap((child) => (matches(child) ? [child] : findAll(child, matches)));
}

export function named(parent: XmlElement, ...names: string[]): XmlElement[] {
  return findAll(parent, ({ name }) => names.includes(name));
}

export const childrenOf = (parent: XmlElement, name: string): XmlElement[] =>
  parent.children.filter((it) => it.name === name);

export const isTrue = (value = ""): boolean => /^(?:true|1)$/i.test(value);

/** What an element holds, whether that was escaped, put in CDATA or written as markup. */
export function contentOf(element: XmlElement, source: string): string {
  return element.children.length > 0 ? source.slice(...element.inner) : element.text;
}
