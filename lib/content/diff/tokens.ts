import type { RichMark, RichNode } from "../fields";
import { appendNode, makeNode, makeText } from "../format";
import { isSpace, splitWords } from "../words";
import { type Change, diffSequences } from "./sequence";

/**
 * Text blocks as one flat run, in which splitting a paragraph is inserting a token. A token is a word, a character
 * between words, an inline node, or the start of a block.
 */
export interface Token {
  /** What is compared: the text without its formatting. Other tokens start with NUL, which stored text never has. */
  key: string;
  marks?: RichMark[];
  /** The block that starts here (its content is ignored), or the inline node. */
  node?: RichNode;
  /** The text nodes of a word whose formatting changes part-way. */
  parts?: RichNode[];
}

export const BLOCK_START = "\0block";

type Splitter = (text: string) => string[];

export function toTokens(blocks: RichNode[], split: Splitter = splitWords): Token[] {
  const tokens: Token[] = [];
  for (const block of blocks) {
    tokens.push({ key: BLOCK_START, node: block });
    let run: RichNode[] = [];
    for (const node of block.content ?? []) {
      if (node.text !== undefined) {
        run.push(node);
        continue;
      }
      addText(tokens, run, split);
      run = [];
      tokens.push({ key: `\0${JSON.stringify([node.type, node.attrs])}`, marks: node.marks, node });
    }
    addText(tokens, run, split);
  }
  return tokens;
}

/** The words of a text token that was cut more coarsely. */
export function wordTokens({ key, marks, parts = [makeText(key, marks)] }: Token): Token[] {
  const tokens: Token[] = [];
  addText(tokens, parts, splitWords);
  return tokens;
}

function addText(tokens: Token[], run: RichNode[], split: Splitter): void {
  let index = 0;
  let offset = 0;
  for (const key of split(run.map(({ text }) => text).join(""))) {
    const first = run[index] as RichNode;
    if (offset + key.length < (first.text as string).length) {
      offset += key.length;
      tokens.push({ key, marks: first.marks });
      continue;
    }
    const parts: RichNode[] = [];
    for (let taken = 0; taken < key.length;) {
      const { text = "", marks } = run[index] as RichNode;
      const part = text.slice(offset, offset + key.length - taken);
      parts.push(makeText(part, marks));
      taken += part.length;
      offset += part.length;
      if (offset < text.length) continue;
      index++;
      offset = 0;
    }
    tokens.push(parts.length > 1 ? { key, marks: first.marks, parts } : { key, marks: first.marks });
  }
}

/** Canonical text blocks. Tokens ahead of the first block start go into a paragraph. */
export function fromTokens(tokens: Token[]): RichNode[] {
  const blocks: { shell: RichNode; content: RichNode[] }[] = [];
  let content: RichNode[] = [];
  if (tokens[0]?.key !== BLOCK_START) blocks.push({ shell: { type: "paragraph" }, content });
  for (let index = 0; index < tokens.length; index++) {
    const { key, marks, node, parts } = tokens[index] as Token;
    if (node && key === BLOCK_START) {
      content = [];
      blocks.push({ shell: node, content });
    } else if (node) {
      content.push(makeNode(node.type, node.attrs, undefined, marks));
    } else if (parts) {
      for (const part of parts) appendNode(content, part);
    } else {
      let text = key;
      for (let next = tokens[index + 1]; next && next.marks === marks && !next.node && !next.parts;) {
        text += next.key;
        next = tokens[++index + 1];
      }
      appendNode(content, makeText(text, marks));
    }
  }
  return blocks.map((block) => fillBlock(block.shell, block.content));
}

function fillBlock(shell: RichNode, content: RichNode[]): RichNode {
  if (shell.type !== "codeBlock") return makeNode(shell.type, shell.attrs, content);
  // A code block holds bare text only, and an attachment must not be lost to it.
  if (content.some(({ type }) => type === "attachment")) return makeNode("paragraph", undefined, content);
  const text = content.map((node) => node.text ?? "\n").join("");
  return makeNode(shell.type, shell.attrs, text ? [makeText(text)] : []);
}

/** The tokens' text, with a line break for each block start and U+FFFC for an inline node. */
export function textOf(tokens: Token[]): string {
  return tokens.map(({ key, node }) => (!node ? key : key === BLOCK_START ? "\n" : "\ufffc")).join("");
}

export function keysOf(tokens: Token[]): string[] {
  return tokens.map(({ key }) => key);
}

/** Changes with only a space between them count as one phrase. That reads better, and a merge must not split it. */
export function phraseChanges(base: string[], side: string[]): Change[] {
  const phrases: Change[] = [];
  for (const change of diffSequences(base, side)) {
    const last = phrases.at(-1);
    if (last && change.from === last.to + 1 && isSpace(base[last.to])) {
      last.to = change.to;
      last.end = change.end;
    } else {
      phrases.push(change);
    }
  }
  return phrases;
}
