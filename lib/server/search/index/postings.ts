// A posting says that a text has a word. It takes four bytes: the text's place in its block, how often the word is in
// the title (4 bits), and how often in the rest (12 bits). A row holds one word's postings for one block.

export const BLOCK_SIZE = 1024;
export const POSTING_BYTES = 4;

export const blockOf = (number: number): number => Math.floor(number / BLOCK_SIZE);

export function posting(number: number, inTitle: number, inBody: number): number {
  return (number % BLOCK_SIZE) * 0x10000 + Math.min(inTitle, 0xf) * 0x1000 + Math.min(inBody, 0xfff);
}

export function pack(postings: number[]): Buffer {
  const bytes = Buffer.allocUnsafe(postings.length * POSTING_BYTES);
  for (const [index, value] of postings.entries()) bytes.writeUInt32BE(value, index * POSTING_BYTES);
  return bytes;
}

export type PostingVisitor = (number: number, inTitle: number, inBody: number) => void;

export function unpack(block: number, bytes: Buffer, visit: PostingVisitor): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += POSTING_BYTES) {
    const value = view.getInt32(at);
    visit(block * BLOCK_SIZE + (value >> 16), (value >> 12) & 0xf, value & 0xfff);
  }
}

export function someNumber(block: number, bytes: Buffer, test: (number: number) => boolean): boolean {
  for (let at = 0; at < bytes.length; at += POSTING_BYTES)
    if (test(block * BLOCK_SIZE + bytes.readUInt16BE(at))) return true;
  return false;
}
