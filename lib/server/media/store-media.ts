import { createHash, randomUUID } from "node:crypto";
import { mediaUrl } from "@/lib/content/media";
import { fileSizeError, type MediaSummary } from "@/lib/publishing/media";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { Refusal } from "../refusal";
import { mediaEvents } from "./events";
import { cleanName } from "./names";
import { preparePicture } from "./pictures";

const SUMMARY_COLUMNS = { id: true, size: true, width: true, height: true } as const;

/** Never change it: byte ranges of stored files are located by it. */
export const PART_BYTES = 1024 * 1024;

export const UNKNOWN_TYPE = "application/octet-stream";

export interface NewMedia {
  name: string;
  bytes: Uint8Array;
  /** Refuses any other kind of file, instead of storing it as an attachment. */
  mustBePicture?: boolean;
  /** Lists it under this name for every author, until a page uses it. Then those who see that page see it. */
  shared?: boolean;
}

export function notAPicture(name: string): Refusal {
  const message = `“${name}” is not a JPEG, PNG, GIF, WebP, AVIF or TIFF picture. Save it as one, or attach it as a file.`;
  return new Refusal("malformed", message);
}

/** Raw, because a model's query would first turn the bytes into text, and take several times their size in memory. */
export async function writePart(
  tx: Db,
  mediaId: string,
  width: number,
  index: number,
  bytes: Uint8Array,
): Promise<void> {
  await tx.$executeRaw`INSERT INTO "MediaPart" ("mediaId", width, index, bytes) VALUES (${mediaId}, ${width}, ${index}, ${bytes})`;
}

async function writeParts(tx: Db, mediaId: string, width: number, file: Uint8Array): Promise<void> {
  for (let index = 0; index * PART_BYTES < file.length; index++) {
    await writePart(tx, mediaId, width, index, file.subarray(index * PART_BYTES, (index + 1) * PART_BYTES));
  }
}

/**
 * Adds a file to the library. The same bytes again give the same media, so a repeat is harmless, but each upload
 * keeps its own name. Call it outside any transaction: a large picture takes seconds.
 */
export async function storeMedia({ user }: Context, file: NewMedia): Promise<MediaSummary> {
  requireAbility(user, "editPages");
  const name = cleanName(file.name);
  const sizeError = fileSizeError(name, file.bytes.length);
  if (sizeError) throw new Refusal(file.bytes.length === 0 ? "malformed" : "too-large", sizeError);

  const hash = createHash("sha256").update(file.bytes).digest("hex");
  // Unfiltered: equal bytes are stored once, and the uploader has them already.
  const known = await db().media.findUnique({ where: { hash }, select: SUMMARY_COLUMNS });
  const picture = known ? null : await preparePicture(name, file.bytes);
  if (file.mustBePicture && !(known ?? picture)?.width) throw notAPicture(name);

  const { type = UNKNOWN_TYPE, bytes = file.bytes, width, height, sizes = [] } = picture ?? {};
  const facts = { hash, name, type, size: bytes.length, width, height };
  return addToLibrary(user, facts, file.shared, async (tx, id) => {
    // A picture that was known has not been redrawn, and must not be stored with its metadata.
    if (known) throw new Refusal("unavailable", `“${name}” was deleted just now. Add it again.`);
    await writeParts(tx, id, 0, bytes);
    for (const [sizeWidth, sizeBytes] of sizes) await writeParts(tx, id, sizeWidth, sizeBytes);
  });
}

/** Records an upload. `write` stores the parts, and is called only if the library lacks these bytes. */
export function addToLibrary(
  user: Context["user"],
  facts: { hash: string; name: string; type: string; size: number; width?: number; height?: number },
  shared: boolean | undefined,
  write: (tx: Db, mediaId: string) => Promise<void>,
): Promise<MediaSummary> {
  const { hash, name } = facts;
  const add = async (tx: Db): Promise<MediaSummary> => {
    const id = randomUUID();
    // Of two uploads of one file at once, the second waits here and then adds nothing.
    if (
      (await tx.media.createMany({ data: { ...facts, id, uploadedById: user.id }, skipDuplicates: true })).count > 0
    ) {
      await write(tx, id);
      // Admins read the log, and private work is private from them too.
      await emit(tx, user, mediaEvents.uploadMedia({ mediaId: id, detail: shared ? name : mediaUrl(id) }));
    }
    // Unfiltered: this is the file that was just uploaded.
    const media = await tx.media.findUniqueOrThrow({ where: { hash }, select: SUMMARY_COLUMNS });
    await tx.$executeRaw`
      INSERT INTO "MediaUpload" ("mediaId", "userId", name, shared)
      VALUES (${media.id}, ${user.id}, ${name}, ${shared ?? false})
      ON CONFLICT ("mediaId", "userId", name)
      DO UPDATE SET "createdAt" = now(), shared = "MediaUpload".shared OR excluded.shared`;
    return { ...media, name };
  };
  // A minute, and a second more for each part.
  return db().$transaction(add, { timeout: 60_000 + Math.ceil(facts.size / PART_BYTES) * 1000 });
}
