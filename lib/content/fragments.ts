/**
 * Where `#fragment` addresses lead. A heading's id is the slug of its text. A heading or paragraph can also be reached
 * by the names in its `anchors` attribute: the ids that it had before, or a footnote's name.
 */
import type { RichNode } from "./fields";
import { slugify } from "./slug";
import { plainText } from "./text";

export interface Claim {
  /** Only a heading has one. */
  slug: string | null;
  anchors: string[];
}

export interface Heading {
  level: number;
  text: string;
  /** Every fragment that leads to it, its own id first. */
  ids: string[];
}

export function splitAnchors(value: unknown): string[] {
  return typeof value === "string" && value !== "" ? value.split(" ") : [];
}

export function joinAnchors(names: string[]): string | null {
  return [...new Set(names)].join(" ") || null;
}

/** `name`, or the first of `name_2`, `name_3`… that is free. No slug has an underscore, so "Step 2" cannot collide. */
export function freeName(name: string, taken: { has: (name: string) => boolean }): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  return free;
}

/** The ids of each block, a heading's own first. No id is given twice, and a stored name wins over a slug. */
export function assignIds(claims: Claim[]): string[][] {
  const taken = new Set<string>();
  const stored = claims.map(({ anchors }) => anchors.filter((name) => !taken.has(name) && taken.add(name)));
  const counts = new Map<string, number>();
  return claims.map(({ slug }, index) => {
    const names = stored[index] as string[];
    if (slug === null) return names;
    let id = names.find((name) => name.replace(/_\d+$/, "") === slug);
    while (id === undefined) {
      const count = (counts.get(slug) ?? 0) + 1;
      counts.set(slug, count);
      const next = count === 1 ? slug : `${slug}_${count}`;
      if (!taken.has(next)) id = next;
    }
    return [id, ...names.filter((name) => name !== id)];
  });
}

export function claimOf(block: RichNode): Claim {
  const slug = block.type === "heading" ? slugify(plainText(block)) : null;
  return { slug, anchors: splitAnchors(block.attrs?.anchors) };
}

export function isTarget(block: RichNode): boolean {
  return block.type === "heading" || Boolean(block.attrs?.anchors);
}

/** The blocks that a fragment can lead to, in reading order, each with its ids. */
export function fragmentTargets(doc: RichNode): { block: RichNode; ids: string[] }[] {
  const blocks: RichNode[] = [];
  const visit = (node: RichNode): void => {
    if (isTarget(node)) blocks.push(node);
    else if (node.type !== "paragraph") node.content?.forEach(visit);
  };
  visit(doc);
  return assignIds(blocks.map(claimOf)).map((ids, index) => ({ block: blocks[index] as RichNode, ids }));
}

export function fragmentsOf(doc: RichNode): string[] {
  return fragmentTargets(doc).flatMap(({ ids }) => ids);
}

/** Those with any text. */
export function headingsOf(doc: RichNode): Heading[] {
  return fragmentTargets(doc).flatMap(({ block, ids }) => {
    const text = block.type === "heading" ? plainText(block).replace(/\s+/g, " ").trim() : "";
    return text ? { level: Number(block.attrs?.level ?? 2), text, ids } : [];
  });
}

/** The id that a browser looks for: without percent-encoding, and without a text directive. */
export function idInFragment(fragment: string): string {
  const [id = ""] = fragment.split(":~:");
  try {
    return decodeURIComponent(id);
  } catch {
    return id;
  }
}

/** The id that an address within the page names, or null for any other address. */
export function idInHref(href: unknown): string | null {
  return typeof href === "string" && href.startsWith("#") ? idInFragment(href.slice(1)) : null;
}

/** Browsers take these to the top of any page. */
export function isPageTop(id: string): boolean {
  return id === "" || id.toLowerCase() === "top";
}
