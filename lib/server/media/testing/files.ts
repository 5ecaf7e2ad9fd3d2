import { crc32 } from "node:zlib";
import sharp from "sharp";

let drawn = 0;

/** A picture that differs from every other that this process has made. */
export function flat(width = 40, height = 20) {
  drawn += 1;
  return sharp({ create: { width, height, channels: 3, background: { r: (drawn * 8) % 256, g: 130, b: 150 } } });
}

/** A small PNG whose header claims this size. */
export async function pngClaiming(width: number, height: number) {
  const png = await flat().png().toBuffer();
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  return png;
}
