import { createHash, randomUUID } from "node:crypto";
import { open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileSizeError, type MediaSummary } from "@/lib/publishing/media";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { Refusal } from "../refusal";
import { cleanName } from "./names";
import { addToLibrary, type NewMedia, notAPicture, PART_BYTES, UNKNOWN_TYPE, writePart } from "./store-media";

export interface LargeVideo extends Omit<NewMedia, "bytes"> {
  /** As stated beforehand, in bytes. */
  size: number;
  chunks: AsyncIterable<Uint8Array>;
}

/**
 * Like `storeMedia`, for a video that is too large to hold in memory. It goes to a temporary file first, so that a slow
 * upload does not hold a database connection.
 */
export async function storeLargeVideo({ user }: Context, video: LargeVideo): Promise<MediaSummary> {
  requireAbility(user, "editPages");
  const { size } = video;
  const name = cleanName(video.name);
  const sizeError = fileSizeError(name, size);
  if (sizeError) throw new Refusal("too-large", sizeError);
  if (video.mustBePicture) throw notAPicture(name);

  const place = path.join(/* turbopackIgnore: true */ tmpdir(), `holdfast-${randomUUID()}`);
  const file = await open(place, "wx+", 0o600);
  try {
    // An unlinked file stays usable while it is open, so even a crash leaves nothing behind.
    await unlink(place);
    const hash = createHash("sha256");
    let received = 0;
    for await (const chunk of video.chunks) {
      received += chunk.length;
      if (received > size) break;
      hash.update(chunk);
      await file.appendFile(chunk);
    }
    if (received !== size) throw new Refusal("malformed", `“${name}” did not arrive whole. Add it again.`);

    const facts = { hash: hash.digest("hex"), name, type: UNKNOWN_TYPE, size };
    return await addToLibrary(user, facts, video.shared, async (tx, mediaId) => {
      const buffer = Buffer.alloc(PART_BYTES);
      for (let index = 0; index * PART_BYTES < size; index++) {
        const { bytesRead } = await file.read(buffer, 0, PART_BYTES, index * PART_BYTES);
        await writePart(tx, mediaId, 0, index, buffer.subarray(0, bytesRead));
      }
    });
  } finally {
    await file.close();
  }
}
