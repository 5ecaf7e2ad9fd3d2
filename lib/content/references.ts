import type { PageFields, RichNode } from "./fields";
import { layoutOf } from "./layouts";
import { idsInSettings } from "./web-part-node";

/** Calls `visit` for a node and everything inside it, in reading order. */
export function forEachNode(node: RichNode, visit: (node: RichNode) => void): void {
  visit(node);
  for (const child of node.content ?? []) forEachNode(child, visit);
}

/** Those that match, of a node and everything inside it, in reading order. */
export function findNodes<Node extends RichNode>(root: Node, matches: (node: Node) => unknown): Node[] {
  const found: Node[] = [];
  forEachNode(root, (node) => matches(node as Node) && found.push(node as Node));
  return found;
}

/** The pages of this site that a document links to, each once. */
export function linkedPageIds(doc: RichNode): string[] {
  const ids = new Set<string>();
  forEachNode(doc, (node) => {
    if (node.type === "webPart") for (const id of idsInSettings(node, "page")) ids.add(id);
    for (const { attrs } of node.marks ?? []) if (typeof attrs?.pageId === "string") ids.add(attrs.pageId);
  });
  return [...ids];
}

/** The page picture, whether or not the layout shows it, and the content's pictures and attachments, each once. */
export function usedMediaIds(fields: PageFields): string[] {
  const ids = new Set<string>(fields.picture ? [fields.picture.mediaId] : []);
  forEachNode(fields.content, (node) => {
    if (typeof node.attrs?.mediaId === "string") ids.add(node.attrs.mediaId);
    if (node.type === "webPart") for (const id of idsInSettings(node, "file")) ids.add(id);
  });
  return [...ids];
}

/** Those of `usedMediaIds` that a reader of the page gets to see. */
export function shownMediaIds(fields: PageFields): string[] {
  const shown = layoutOf(fields.layout).fields;
  return usedMediaIds({
    ...fields,
    picture: shown.includes("picture") ? fields.picture : null,
    content: shown.includes("content") ? fields.content : { type: "doc", content: [] },
  });
}

/** By media id: the names under which a document attaches the file, in reading order. */
export function attachmentNames(doc: RichNode): Map<string, string[]> {
  const names = new Map<string, string[]>();
  forEachNode(doc, ({ type, attrs }) => {
    if (type !== "attachment" || typeof attrs?.mediaId !== "string") return;
    const known = names.get(attrs.mediaId) ?? [];
    known.push(String(attrs.name || "Attachment"));
    names.set(attrs.mediaId, known);
  });
  return names;
}
