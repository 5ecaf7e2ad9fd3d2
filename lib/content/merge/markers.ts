/** While the blocks around it are merged, a moved block is taken out and markers hold its old and new places. */
import type { RichNode } from "../fields";
import { isTextblock, makeNode } from "../format";

const PREFIX = "marker";

/** Each marker has a unique type and text, so that it is never taken for an edit of something else. */
export function makeMarker(name: string): RichNode {
  return { type: `${PREFIX} ${name}`, text: `${PREFIX}${name}x` };
}

export function isMarker(node: RichNode): boolean {
  return node.type.startsWith(PREFIX);
}

/** A list item has to start with a paragraph. */
export function startItem(content: RichNode[]): RichNode[] {
  const [first] = content;
  return first && (first.type === "paragraph" || isMarker(first)) ? content : [{ type: "paragraph" }, ...content];
}

/** Replaces the blocks for which `replace` gives something, at any depth, and drops the containers that this empties. */
export function replaceBlocks(nodes: RichNode[], replace: (node: RichNode) => RichNode[] | undefined): RichNode[] {
  return nodes.flatMap((node) => {
    const replaced = replace(node);
    if (replaced) return replaced;
    const { type, attrs, content: old } = node;
    if (!old || isTextblock(node) || type === "tableRow") return [node];
    const content = replaceBlocks(old, replace);
    if (content.length === old.length && content.every((child, index) => child === old[index])) return [node];
    if (content.length === 0 && type === "column") return [makeNode(type, attrs, [{ type: "paragraph" }])];
    return content.length === 0 ? [] : [makeNode(type, attrs, type === "listItem" ? startItem(content) : content)];
  });
}
