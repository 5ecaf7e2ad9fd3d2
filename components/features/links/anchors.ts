/** Keeps each `#fragment` with its block while the page is edited, by noting it in the block's `anchors`. */

import { combineTransactionSteps, Extension, getChangedRanges } from "@tiptap/core";
import { isHistoryTransaction } from "@tiptap/pm/history";
import { DOMSerializer, type Node } from "@tiptap/pm/model";
import { type EditorState, Plugin, type Transaction } from "@tiptap/pm/state";
import type { Mapping } from "@tiptap/pm/transform";
import type { NodeView } from "@tiptap/pm/view";
import { FROM_SESSION } from "@/components/authoring/editor/session-field";
import {
  assignIds,
  type Claim,
  claimOf,
  freeName,
  idInFragment,
  idInHref,
  isPageTop,
  joinAnchors,
  splitAnchors,
} from "@/lib/content/fragments";
import { toCanonical } from "@/lib/content/schema/canonical";

interface Target extends Claim {
  node: Node;
  pos: number;
}

interface Found {
  targets: Target[];
  /** The ids that links within the page name. */
  linked: string[];
}

const linkedId = (node: Node): string | null =>
  idInHref(node.marks.find(({ type }) => type.name === "link")?.attrs.href);
const isEmpty = ({ node }: Target): boolean => node.content.size === 0;

/** A key-press reads only the top-level block that it changed. */
const cache = new WeakMap<Node, Found>();

function findInBlock(block: Node): Found {
  const known = cache.get(block);
  if (known) return known;
  const found: Found = { targets: [], linked: [] };
  const visit = (node: Node, pos: number): void => {
    if (node.type.name === "heading" || node.attrs.anchors)
      found.targets.push({ ...claimOf(toCanonical(node)), node, pos });
    const id = linkedId(node);
    if (id) found.linked.push(id);
  };
  visit(block, 0);
  block.descendants((node, pos) => visit(node, pos + 1));
  cache.set(block, found);
  return found;
}

function targetsIn(doc: Node): Target[] {
  const targets: Target[] = [];
  doc.forEach((block, offset) => {
    for (const target of findInBlock(block).targets) targets.push({ ...target, pos: offset + target.pos });
  });
  return targets;
}

/** Where the text that a fragment leads to starts. */
export function positionOfFragment(doc: Node, fragment: string): number | undefined {
  const id = idInFragment(fragment);
  const targets = targetsIn(doc);
  const target = targets[assignIds(targets).findIndex((ids) => ids.includes(id))];
  return target ? target.pos + 1 : isPageTop(id) ? 0 : undefined;
}

/** The position of the block that took a target's place: the one with the start of its text, or a heading put over it. */
function replacementPosition({ node, pos }: Target, mapping: Mapping, doc: Node): number | undefined {
  const end = pos + node.nodeSize;
  const start = mapping.map(pos + 1, 1);
  if (node.content.size > 0 && mapping.map(end - 1, -1) > start) {
    const $start = doc.resolve(start);
    if ("anchors" in $start.parent.attrs) return $start.before();
  }
  const [before, after] = [mapping.mapResult(pos, -1), mapping.mapResult(end, 1)];
  const inPlace = !before.deleted && !after.deleted && after.pos > before.pos;
  return inPlace && doc.nodeAt(before.pos)?.type.name === "heading" ? before.pos : undefined;
}

/** Pasted links lead to the pasted blocks, even where the page already has a heading or footnote of the same name. */
function keepPastedLinks(tr: Transaction, from: number, to: number, brought: Target[], all: Target[]): void {
  const pasted = brought.filter(({ pos, node }) => pos + node.nodeSize - 1 > from && pos + 1 < to);
  const meant = new Map(
    assignIds(pasted).flatMap((ids, index) => ids.map((id) => [id, pasted[index] as Target] as const)),
  );
  const ids = assignIds(all);
  const taken = new Set(ids.flat());
  const indexAt = new Map(all.map(({ pos }, index) => [pos, index]));
  const renamed = new Map<string, string>();
  tr.doc.nodesBetween(from, to, (node, pos) => {
    const id = linkedId(node);
    const index = indexAt.get(meant.get(id ?? "")?.pos ?? -1);
    const [target, own] = index === undefined ? [] : [all[index], ids[index]];
    if (!id || !target || !own || own.includes(id)) return;
    let name = target.slug === null ? renamed.get(id) : own[0];
    if (name === undefined) {
      name = freeName(id.replace(/_\d+$/, ""), taken);
      taken.add(name);
      renamed.set(id, name);
      target.anchors.push(name);
    }
    const link = tr.doc.type.schema.mark("link", { href: `#${name}` });
    tr.addMark(Math.max(pos, from), Math.min(pos + node.nodeSize, to), link);
  });
}

function follow(
  transactions: readonly Transaction[],
  before: EditorState,
  state: EditorState,
  known: Set<string>,
  returning: string[],
): Transaction | null {
  const [olds, news] = [targetsIn(before.doc), targetsIn(state.doc)];
  const isSame = olds.length === news.length && olds.every(({ node }, index) => node === news[index]?.node);
  const isPaste = transactions.some((one) => one.getMeta("paste") || one.getMeta("uiEvent") === "drop");
  if (isSame && !isPaste) return null;
  const { doc, tr } = state;
  const change = combineTransactionSteps(before.doc, [...transactions]);
  const linked = new Set(before.doc.children.flatMap((block) => findInBlock(block).linked));
  const blocks = new Map(news.map((target) => [target.pos, { ...target, anchors: [] as string[] }]));
  const blockAt = (pos: number): Target => {
    if (!blocks.has(pos)) blocks.set(pos, { slug: null, anchors: [], node: doc.nodeAt(pos) as Node, pos });
    return blocks.get(pos) as Target;
  };
  const owners = new Map<string, Target>();

  for (const [index, ids] of assignIds(olds).entries()) {
    const old = olds[index] as Target;
    const names = [
      ...old.anchors.filter((name) => ids.includes(name)),
      ...ids.filter((id) => known.has(id) || linked.has(id)),
    ];
    for (const name of names) known.add(name);
    const pos = names.length > 0 ? replacementPosition(old, change.mapping, doc) : undefined;
    if (pos === undefined) continue;
    for (const name of names) owners.set(name, blockAt(pos));
  }
  // When two blocks have one name, the original keeps it, unless it is the empty line that a cut left behind.
  for (const target of news) {
    if (isEmpty(target) && target.slug === null) continue;
    for (const name of target.anchors) {
      const owner = owners.get(name);
      if (!owner || (isEmpty(owner) && !isEmpty(target))) owners.set(name, blockAt(target.pos));
    }
  }
  const pasted = isPaste ? getChangedRanges(change).map(({ newRange }) => newRange) : [];
  // Cut text that is pasted into another line brings no attributes along.
  const $line = doc.resolve(
    Math.max(0, Math.min(pasted.find(({ from, to }) => to > from)?.from ?? 0, doc.content.size)),
  );
  for (const name of "anchors" in $line.parent.attrs ? returning : []) {
    const owner = owners.get(name);
    if (known.has(name) && (!owner || isEmpty(owner))) owners.set(name, blockAt($line.before()));
  }
  for (const [name, owner] of owners) owner.anchors.push(name);
  const all = [...blocks.values()].sort((a, b) => a.pos - b.pos);

  for (const { from, to } of pasted) keepPastedLinks(tr, Math.max(0, from), Math.min(to, doc.content.size), news, all);

  // Do not store an id that the heading's text gives anyway, so that an edit and its reversal leave no trace.
  const ids = assignIds(all);
  const lean = all.map(({ slug, anchors }, index) => ({
    slug,
    anchors: slug === null ? anchors : anchors.filter((name) => name !== ids[index]?.[0]),
  }));
  const shifted = new Set(assignIds(lean).flatMap(([id], index) => (id === ids[index]?.[0] ? [] : all[index]?.slug)));
  for (const [index, target] of all.entries()) {
    const anchors = joinAnchors((shifted.has(target.slug) ? target : (lean[index] as Claim)).anchors);
    if (anchors !== target.node.attrs.anchors) tr.setNodeAttribute(target.pos, "anchors", anchors);
  }
  // Any step clears the formatting that was switched on for the next key.
  return tr.docChanged ? tr.setStoredMarks(state.storedMarks) : null;
}

/** The first key gives a heading an anchor. Redrawing it then would interrupt an input method's composition. */
function headingView(node: Node): NodeView {
  const plain = ({ type, attrs }: Node): Node => type.create({ ...attrs, anchors: null });
  const drawn = plain(node);
  const { dom, contentDOM } = DOMSerializer.renderSpec(document, drawn.type.spec.toDOM?.(drawn) ?? ["h2", 0]);
  return { dom: dom as HTMLElement, contentDOM, update: (next) => plain(next).sameMarkup(drawn) };
}

export function anchorsPlugin(): Plugin {
  /** The ids that someone may have linked to. This leaves out the interim ids of a heading that is being typed. */
  const known = new Set<string>();
  const remember = (doc: Node): void => {
    const targets = targetsIn(doc);
    for (const [index, [id]] of assignIds(targets).entries()) {
      if (id && !isEmpty(targets[index] as Target)) known.add(id);
    }
  };
  /** The names of the first block of what is being pasted. */
  let returning: string[] = [];
  return new Plugin({
    state: { init: (_, { doc }) => remember(doc), apply: () => {} },
    props: {
      nodeViews: { heading: headingView },
      // Remember the ids on blur: the author may be about to publish, or to link to a heading from another tab.
      handleDOMEvents: { blur: ({ state }) => remember(state.doc) },
      transformPasted(slice) {
        returning = splitAnchors(slice.content.firstChild?.attrs.anchors);
        return slice;
      },
    },
    appendTransaction(transactions, before, state) {
      if (before.doc === state.doc || transactions.some(isHistoryTransaction)) return null;
      if (!transactions.some((one) => one.getMeta(FROM_SESSION))) {
        return follow(transactions, before, state, known, returning.splice(0));
      }
      remember(state.doc);
      return null;
    },
  });
}

export const FollowAnchors = Extension.create({
  name: "followAnchors",
  addProseMirrorPlugins: () => [anchorsPlugin()],
});
