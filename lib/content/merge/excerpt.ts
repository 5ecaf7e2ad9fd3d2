import { BLOCK_START, fromTokens, type Token } from "../diff/tokens";
import type { RichNode } from "../fields";
import { sortMarks } from "../format";

const CONTEXT_LENGTH = 100;

/** A range of tokens with the words around it in its block. */
export function excerpt(tokens: Token[], [from, to]: [number, number], highlighted: boolean): RichNode[] {
  const isInside = (index: number): boolean => index < tokens.length && tokens[index]?.key !== BLOCK_START;
  const lengthAt = (index: number): number => (tokens[index] as Token).key.length;
  let first = from;
  let end = to;
  for (let room = CONTEXT_LENGTH; first > 0 && room > 0 && (isInside(first) || first === to);) {
    room -= lengthAt(--first);
  }
  for (let room = CONTEXT_LENGTH; room > 0 && isInside(end);) room -= lengthAt(end++);
  const disputed = tokens.slice(from, to);
  return fromTokens([
    ...(isInside(first) && isInside(first - 1) ? [{ key: "…" }] : []),
    ...tokens.slice(first, from),
    ...(highlighted ? disputed.map(highlight) : disputed),
    ...tokens.slice(to, end),
    ...(isInside(end) ? [{ key: "…" }] : []),
  ]);
}

function highlight({ key, node, marks = [] }: Token): Token {
  const others = marks.filter(({ type }) => type !== "highlight");
  return { key, node, marks: sortMarks([...others, { type: "highlight", attrs: { name: "yellow" } }]) };
}
