/** A text as parts of another: `[from, to]` is a run of that base's UTF-16 units, and a string stands for itself. */
export type Piece = [from: number, to: number] | string;

export const MAX_PIECES = 20_000;
/** How many possible bases one save may offer. */
export const MAX_PATCHES = 9;

/** Long runs are looked for first. In a table or a list a short one occurs everywhere, and gives false matches. */
const RUN_LENGTHS = [8192, 512, 32];
/** Less than this is sent as it is, without a search. */
const WORTH_A_SEARCH = 256;
const MULTIPLIER = 0x01000193;

function fingerprint(text: string, from: number, length: number): number {
  let print = 0;
  for (let at = from; at < from + length; at++) print = (Math.imul(print, MULTIPLIER) + text.charCodeAt(at)) | 0;
  return print;
}

/** Finds runs of `base`, at least `length` long, in a text: a rolling fingerprint is looked up among the base's chunks. */
function runFinder(base: string, length: number): (text: string) => Piece[] {
  const chunks = new Map<number, number>();
  for (let at = base.length - length; at >= 0; at -= length) chunks.set(fingerprint(base, at, length), at);
  let weightOfLeaving = 1;
  for (let power = 0; power < length; power++) weightOfLeaving = Math.imul(weightOfLeaving, MULTIPLIER);

  return (text) => {
    const pieces: Piece[] = [];
    let done = 0;
    let print: number | null = null;
    for (let at = 0; at + length <= text.length;) {
      print ??= fingerprint(text, at, length);
      const found: number | undefined = chunks.get(print);
      if (found === undefined || !base.startsWith(text.slice(at, at + length), found)) {
        const leaving = Math.imul(text.charCodeAt(at), weightOfLeaving);
        print = (Math.imul(print, MULTIPLIER) + text.charCodeAt(at + length) - leaving) | 0;
        at += 1;
        continue;
      }
      const before = sameBefore(base, found, text, at, at - done);
      const after = sameAfter(base, found, text, at);
      pieces.push(text.slice(done, at - before), [found - before, found + after]);
      at += after;
      done = at;
      print = null;
    }
    return [...pieces, text.slice(done)];
  };
}

function sameAfter(a: string, inA: number, b: string, inB: number): number {
  const most = Math.min(a.length - inA, b.length - inB);
  let count = 0;
  while (count < most && a.charCodeAt(inA + count) === b.charCodeAt(inB + count)) count++;
  return count;
}

function sameBefore(a: string, inA: number, b: string, inB: number, limit: number): number {
  const most = Math.min(inA, limit);
  let count = 0;
  while (count < most && a.charCodeAt(inA - count - 1) === b.charCodeAt(inB - count - 1)) count++;
  return count;
}

function pieceLength(piece: Piece): number {
  return typeof piece === "string" ? piece.length : piece[1] - piece[0];
}

/**
 * `text` as pieces of `base`, in linear time. It knows nothing of blocks, so an edit is as small in one huge table or
 * paragraph as among many short ones, and moved text costs no more than a number pair.
 */
export function makePatch(base: string, text: string): Piece[] {
  const start = sameAfter(base, 0, text, 0);
  const end = sameBefore(base, base.length, text, text.length, text.length - start);
  let pieces: Piece[] = [[0, start], text.slice(start, text.length - end), [base.length - end, base.length]];
  for (const length of RUN_LENGTHS) {
    const isOpen = (piece: Piece): piece is string =>
      typeof piece === "string" && piece.length >= Math.max(length, WORTH_A_SEARCH);
    if (!pieces.some(isOpen)) continue;
    const findRuns = runFinder(base, length);
    pieces = pieces.flatMap((piece): Piece[] => (isOpen(piece) ? findRuns(piece) : [piece]));
  }
  return pieces.filter((piece) => pieceLength(piece) > 0);
}

/** The length of the text that the pieces make, without making it. */
export function patchedLength(pieces: Piece[]): number {
  return pieces.reduce((sum, piece) => sum + pieceLength(piece), 0);
}

export function applyPatch(base: string, pieces: Piece[]): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : base.slice(...piece))).join("");
}
