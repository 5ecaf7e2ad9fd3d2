/** Carries the places that links lead to, such as bookmarks and footnotes, over to the blocks that hold them. */
import type { RichNode } from "../fields";
import { appendNode, buildNode, isAnchorName } from "../format";
import {
  assignIds,
  claimOf,
  fragmentTargets,
  freeName,
  idInFragment,
  isPageTop,
  joinAnchors,
  splitAnchors,
} from "../fragments";
import { findNodes, forEachNode } from "../references";
import { slugify } from "../slug";
import { HEADINGS } from "./tags";
import { findNear, type HtmlElement, makeElement, sourceText } from "./tree";

/** Bookmarks that Word sets by itself. */
const WORD_INTERNAL_BOOKMARK = /^(?:_GoBack|_Hlk|OLE_LINK)/;
const COMMENT = /^_mso(?:com|anchor)/;
/** Names that word processors make up, which mean nothing outside their document. */
const GENERATED = /^(?:_(?:Toc|Ref|ftn|edn)|sd(?:foot|end)note|ftnt)/;
const NOTE = /^(?:cite_(?:note|ref)|(?:user-content-)?fn|footnote)/;
const GOOGLE_DOC = /^https:\/\/docs\.google\.com\/document\//;

interface Address {
  /** What stands before the `#`. */
  page: string;
  id: string;
}

function addressOf(href: string | undefined): Address | null {
  const at = href?.indexOf("#") ?? -1;
  if (!href || at < 0) return null;
  // Google Docs links to the element `h.x` as `#heading=h.x`.
  const id = idInFragment(href.slice(at + 1).trim()).replace(/^(?:heading|bookmark)=/, "");
  return { page: href.slice(0, at).trim(), id };
}

function idsOf({ tag, attrs }: HtmlElement): string[] {
  return [attrs.id, tag === "a" ? attrs.name : undefined].filter((id): id is string => Boolean(id));
}

/**
 * A browser copies `#x` as a full address. The copied page is taken to be the address in most links whose target is
 * here. One link is not enough, except to a note: another page may have a heading of the same name.
 */
function copiedPage(addresses: Address[]): string | undefined {
  const pages = new Map<string, Set<string>>();
  for (const { page, id } of addresses) pages.set(page, (pages.get(page) ?? new Set<string>()).add(id));
  if (pages.has("")) return undefined;
  const [page, ids] = [...pages].sort(([, a], [, b]) => b.size - a.size)[0] ?? [];
  return ids && (ids.size > 1 || [...ids].some((id) => NOTE.test(id))) ? page : undefined;
}

export class Targets {
  private readonly names = new Map<HtmlElement, string[]>();
  /** Where each link that stays within the content leads. Null if its target did not come along. */
  private readonly links = new Map<HtmlElement, string | null>();
  /** Names from our own `data-anchors`, which stay whatever else happens. */
  private readonly stored = new Set<string>();
  private readonly taken = new Set<string>();
  /** Names that have been seen, and will go on the next text. */
  private waiting: string[] = [];

  /** `wholePage`: other pages may link to it, so targets that nothing here links to stay too, and links stay as written. */
  constructor(
    elements: HtmlElement[],
    private readonly wholePage: boolean,
  ) {
    const holders = new Map<string, HtmlElement>();
    for (const element of elements) {
      for (const name of splitAnchors(element.attrs["data-anchors"]).filter(isAnchorName)) {
        if (this.stored.has(name)) continue;
        this.stored.add(name);
        this.add(element, name);
        holders.set(name, element);
      }
      for (const id of idsOf(element)) if (!holders.has(id)) holders.set(id, element);
    }
    const given = new Map([...this.stored].map((name) => [name, name]));
    const taken = { has: (name: string): boolean => this.taken.has(name) || holders.has(name) };
    const nameFor = (id: string, holder: HtmlElement): string => {
      const known = given.get(id);
      if (known) return known;
      const name = isAnchorName(id) && holders.has(id) ? id : freeName(`${slugify(id)}-${given.size + 1}`, taken);
      given.set(id, name);
      this.add(holder, name);
      return name;
    };

    const links = elements.flatMap((element) => {
      const address = element.tag === "a" && !element.attrs["data-page-id"] && addressOf(element.attrs.href);
      return address ? { element, ...address } : [];
    });
    const source = wholePage ? undefined : copiedPage(links.filter(({ id }) => holders.has(id)));
    const headings = new Map<string, HtmlElement>();
    if (!wholePage && links.length > 0) {
      for (const element of elements.toReversed()) {
        if (HEADINGS.has(element.tag)) headings.set(slugify(sourceText(element)), element);
      }
    }
    for (const { element, page, id } of links) {
      const holder = holders.get(id);
      const isLocal = page === "" || (!wholePage && (page === source || (holder && GENERATED.test(id))));
      if (page === "" && COMMENT.test(id)) this.links.set(element, "");
      else if (isLocal && holder) {
        const name = nameFor(id, holder);
        if (page !== "" || name !== id || !wholePage) this.links.set(element, `#${name}`);
      } else if (!wholePage && !isPageTop(id) && (page === "" || GOOGLE_DOC.test(page))) {
        // Google Docs copies headings without their ids. An entry of the contents has its heading's text, and a page number.
        const text = slugify(sourceText(element));
        const heading = headings.get(id) ?? headings.get(text) ?? headings.get(text.replace(/-\d+$/, ""));
        if (heading) this.links.set(element, `#${nameFor(id, heading)}`);
        else if (page === "" && GENERATED.test(id)) this.links.set(element, null);
      }
    }
    if (!wholePage) return;
    for (const [id, holder] of holders) {
      const isBookmark = holder.tag === "a" && holder.attrs.href === undefined && !WORD_INTERNAL_BOOKMARK.test(id);
      if ((isBookmark || HEADINGS.has(holder.tag)) && isAnchorName(id) && !COMMENT.test(id)) nameFor(id, holder);
    }
  }

  /** The address that a link should have instead of its own: "" for none, and null if its target is lost. */
  hrefOf(link: HtmlElement): string | null | undefined {
    return this.links.get(link);
  }

  meet(element: HtmlElement): void {
    const names = this.names.get(element);
    if (!names) return;
    for (const name of names) this.waiting.push(name);
    this.names.delete(element);
  }

  /** The names met since the last call. */
  take(): string[] {
    return this.waiting.length > 0 ? this.waiting.splice(0) : [];
  }

  /** Drops the names that the headings of the converted document do not need. */
  finish(doc: RichNode): void {
    if (this.taken.size === 0) return;
    const last = findNodes(doc, ({ type }) => type === "paragraph" || type === "heading").at(-1);
    if (last) setAnchors(last, [...splitAnchors(last.attrs?.anchors), ...this.take()]);

    const blocks = fragmentTargets(doc).map(({ block }) => block);
    const found = blocks.map(claimOf);
    const claims = found.map(({ slug, anchors }) => ({
      slug,
      anchors: slug === null ? anchors : anchors.filter((name) => this.stored.has(name)),
    }));
    let ids = assignIds(claims);
    // Keeping one heading's name can renumber another with the same text, which then needs its own.
    for (let round = 0; this.wholePage && round < 3; round++) {
      for (const [index, claim] of claims.entries()) {
        const [kept, has] = [new Set(claim.anchors), new Set(ids[index])];
        claim.anchors = (found[index]?.anchors ?? []).filter((name) => kept.has(name) || !has.has(name));
      }
      ids = assignIds(claims);
    }
    const renamed = new Map<unknown, string>();
    for (const [index, block] of blocks.entries()) {
      const has = new Set(ids[index]);
      for (const name of found[index]?.anchors ?? [])
        if (!has.has(name)) renamed.set(`#${name}`, `#${ids[index]?.[0]}`);
      setAnchors(block, claims[index]?.anchors ?? []);
    }
    if (renamed.size > 0) redirectLinks(doc, renamed);
  }

  private add(element: HtmlElement, name: string): void {
    this.taken.add(name);
    let holder = element;
    // The walk meets only the content of list items and of a table's parts.
    if (/^(?:tr|thead|tbody|tfoot)$/.test(holder.tag))
      holder = findNear(holder, ({ tag }) => /^t[dh]$/.test(tag)) ?? holder;
    if (/^(?:li|td|th)$/.test(holder.tag)) {
      const marker = makeElement("span");
      holder.children.unshift(marker);
      holder = marker;
    }
    const names = this.names.get(holder);
    if (names) names.push(name);
    else this.names.set(holder, [name]);
  }
}

/** In place, with the keys in their canonical order. */
function setAnchors(block: RichNode, names: string[]): void {
  const fresh = buildNode(block.type, { ...block.attrs, anchors: joinAnchors(names) }, block.content);
  delete block.attrs;
  delete block.content;
  Object.assign(block, fresh);
}

function redirectLinks(doc: RichNode, renamed: Map<unknown, string>): void {
  forEachNode(doc, (block) => {
    if (!block.content?.some(({ marks }) => renamed.has(marks?.[0]?.attrs?.href))) return;
    const content: RichNode[] = [];
    for (const node of block.content) {
      const [link, ...others] = node.marks ?? [];
      const href = renamed.get(link?.attrs?.href);
      appendNode(content, href ? { ...node, marks: [{ type: "link", attrs: { href } }, ...others] } : node);
    }
    block.content = content;
  });
}
