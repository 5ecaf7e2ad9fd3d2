/** All builders of documents: the product's, and those that only tests use. */
import { blocks, inline, marked, type Part } from "../build";
import type { RichNode } from "../fields";
import { type HighlightColor, buildNode as node, type TextColor } from "../format";

export * from "../build";

export function withAttrs(block: RichNode, attrs: RichNode["attrs"]): RichNode {
  return node(block.type, { ...block.attrs, ...attrs }, block.content);
}

export const codeBlock = (text: string, language?: string): RichNode => node("codeBlock", { language }, inline([text]));
export const hr = (): RichNode => node("horizontalRule");
export const br = (): RichNode => node("hardBreak");
export const li = (...parts: Part[]): RichNode => node("listItem", undefined, blocks(parts));
export const td = (...parts: Part[]): RichNode => node("tableCell", undefined, blocks(parts));
export const attachment = (mediaId: string, name: string): RichNode => node("attachment", { mediaId, name });
export const italic = (...parts: Part[]): RichNode[] => marked({ type: "italic" }, parts);
export const underline = (...parts: Part[]): RichNode[] => marked({ type: "underline" }, parts);
export const strike = (...parts: Part[]): RichNode[] => marked({ type: "strike" }, parts);
export const sub = (...parts: Part[]): RichNode[] => marked({ type: "subscript" }, parts);
export const sup = (...parts: Part[]): RichNode[] => marked({ type: "superscript" }, parts);
export const color = (name: TextColor, ...parts: Part[]): RichNode[] =>
  marked({ type: "color", attrs: { name } }, parts);
export const highlight = (name: HighlightColor, ...parts: Part[]): RichNode[] =>
  marked({ type: "highlight", attrs: { name } }, parts);
