import path from "node:path";
import { MAX_FILE_BYTES } from "@/lib/publishing/media";
import { db } from "../../db";
import { addTexts, writingIndex } from "../index/write";
import { type FileText, readFileText } from "./file-process";

const RUN_MS = 4_000;

/** Reads one waiting file. Resolves with false if there is none. A claim lapses, in case its process has died. */
async function indexFile(): Promise<boolean> {
  const [claimed] = await db().$queryRaw<{ mediaId: string; language: string }[]>`
    UPDATE "SearchFile" SET "claimedAt" = now() WHERE "mediaId" = (
      SELECT "mediaId" FROM "SearchFile"
      WHERE state = 'waiting' AND ("claimedAt" IS NULL OR "claimedAt" < now() - interval '5 minutes')
      LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING "mediaId", language`;
  if (!claimed) return false;
  const { mediaId, language } = claimed;
  // Unfiltered: the text is found only through the pages that attach the file.
  const media = await db().media.findUnique({
    where: { id: mediaId },
    select: {
      name: true,
      size: true,
      parts: {
        where: { width: 0, media: { size: { lte: MAX_FILE_BYTES } } },
        orderBy: { index: "asc" },
        select: { bytes: true },
      },
    },
  });
  if (!media) return true;

  const bytes = Buffer.concat(media.parts.map((part) => part.bytes));
  // Only a video can be larger, and its parts were not loaded.
  const read: FileText =
    media.size > MAX_FILE_BYTES
      ? { problem: "unsupported" }
      : await readFileText(bytes, path.extname(media.name).toLowerCase());
  await writingIndex(async (tx) => {
    const data =
      "problem" in read
        ? { state: read.problem }
        : { state: "read", text: read.text, ...(await addTexts(tx, [{ language, body: read.text }]))[0] };
    await tx.searchFile.updateMany({ where: { mediaId }, data });
  });
  return true;
}

/** The background job. Resolves with whether it finished. */
export async function indexFiles(): Promise<boolean> {
  for (const until = Date.now() + RUN_MS; Date.now() < until;) if (!(await indexFile())) return true;
  return false;
}
