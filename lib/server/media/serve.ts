import { isId } from "@/lib/content/format";
import { endingOf, nameInAddress, VIDEO_TYPES } from "@/lib/content/media";
import { can, type Viewer } from "@/lib/publishing/access";
import { fileFilter, pageFilter, WITH_SCRATCH } from "../access/filters";
import { db } from "../db";
import { libraryName } from "./library-entries";
import { downloadDisposition, fileNameOf } from "./names";
import { type ByteRange, readRange } from "./range";
import { PART_BYTES } from "./store-media";

interface Found {
  uploadedAs: string;
  type: string;
  hash: string;
  /** Of the stored size that answers the request; 0 for the file itself. */
  width: number;
  length: number;
}

/** The file in the smallest size that is wide enough, or else the widest, if this user may have it. */
async function find(user: Viewer | null, id: string, width: number): Promise<Found | undefined> {
  const [found] = await db().$queryRaw<Found[]>`
    SELECT m.name AS "uploadedAs", m.type, m.hash, f.width, f.length
    FROM "Media" m, LATERAL (
      SELECT width, sum(octet_length(bytes))::int AS length
      FROM "MediaPart" WHERE "mediaId" = m.id
      GROUP BY width ORDER BY width < ${width}::int, abs(width - ${width}::int) LIMIT 1) f
    WHERE m.id = ${id} AND ${fileFilter(user)}`;
  return found;
}

/** An author may attach a file under any name. Others get only a name that a published page gives it. */
async function nameFor(user: Viewer | null, id: string, asked: string | null): Promise<string> {
  const known = user && can(user, "editPages") && (asked || (await libraryName(user, id)));
  if (known) return known;
  const uses = await db().$queryRaw<{ names: string[] }[]>`
    SELECT u.names FROM "MediaUse" u JOIN "Page" p ON p."publishedVersionId" = u."versionId"
    WHERE u."mediaId" = ${id} AND u.shown AND u.allowed AND ${pageFilter(user, "read", WITH_SCRATCH)} ORDER BY p.number`;
  const names = uses.flatMap((use) => use.names);
  return names.find((name) => nameInAddress(name) === asked) ?? names[0] ?? "file";
}

function streamParts(mediaId: string, width: number, { first, last }: ByteRange): ReadableStream<Uint8Array> {
  let index = Math.floor(first / PART_BYTES);
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    // Unfiltered: `find` has applied the filter.
    const part = await db().mediaPart.findUniqueOrThrow({ where: { mediaId_width_index: { mediaId, width, index } } });
    const start = index * PART_BYTES;
    controller.enqueue(part.bytes.subarray(Math.max(first - start, 0), last + 1 - start));
    if (++index * PART_BYTES > last) controller.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/** Players need these types. Such a file is still a download when it is opened by itself. */
function typeOf({ type, width, uploadedAs }: Found): string {
  if (width > 0) return "image/webp";
  const played: Record<string, string> = { ...VIDEO_TYPES, ".vtt": "text/vtt; charset=utf-8" };
  return (!type.startsWith("image/") && played[endingOf(uploadedAs)]) || type;
}

/** Answers `/media/ID`, with `?w=` or `?name=`. A file that this user may not see answers as a missing one does. */
export async function serveMedia(user: Viewer | null, id: string, request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const asked = query.get("w") ?? "";
  const found = isId(id) ? await find(user, id, /^\d{1,6}$/.test(asked) ? Number(asked) : 0) : undefined;
  if (!found)
    return new Response("There is no such file.\n", { status: 404, headers: { "Cache-Control": "no-store" } });

  const etag = `"${found.hash.slice(0, 32)}-${found.width}"`;
  const headers = new Headers({
    ETag: etag,
    // Asked for again each time, so that unpublishing a page takes its files offline at once.
    "Cache-Control": "private, no-cache",
    "X-Content-Type-Options": "nosniff",
  });
  // Also on a 304, which replaces the name that a browser has stored.
  if (!found.type.startsWith("image/")) {
    const name = fileNameOf(await nameFor(user, id, query.get("name")), found.uploadedAs);
    headers.set("Content-Disposition", downloadDisposition(name));
  }
  if (request.headers.get("if-none-match")?.includes(etag)) return new Response(null, { status: 304, headers });

  const { length } = found;
  const isCurrent = (request.headers.get("if-range") ?? etag) === etag;
  const range = isCurrent ? readRange(request.headers.get("range"), length) : null;
  headers.set("Accept-Ranges", "bytes");
  if (range)
    headers.set("Content-Range", `bytes ${range === "outside" ? "*" : `${range.first}-${range.last}`}/${length}`);
  if (range === "outside") return new Response(null, { status: 416, headers });

  const sent = range ?? { first: 0, last: length - 1 };
  headers.set("Content-Type", typeOf(found));
  headers.set("Content-Length", String(sent.last - sent.first + 1));
  const body = request.method === "HEAD" ? null : streamParts(id, found.width, sent);
  return new Response(body, { status: range ? 206 : 200, headers });
}
