import type { Result } from "@/lib/autosave/results";
import type { Transport } from "@/lib/autosave/transport";
import { fileSizeError, type MediaSummary } from "@/lib/publishing/media";

/** A minute, and then as long as the file takes at 20 KB a second. */
const timeOutFor = (bytes: number): number => 60_000 + bytes / 20;

interface Sending {
  name: string;
  file: Blob;
  mustBePicture?: boolean;
  shared?: boolean;
  signal?: AbortSignal;
}

/** One try. Repeating it is harmless, because the same bytes give the same media. */
export async function sendFile(
  transport: Pick<Transport, "write">,
  { name, file, mustBePicture, shared, signal }: Sending,
): Promise<Result<{ media: MediaSummary }>> {
  const message = fileSizeError(name, file.size);
  if (message) return { outcome: "too-large", message };
  const query = new URLSearchParams({ name, ...(mustBePicture && { picture: "" }), ...(shared && { shared: "" }) });
  return transport.write(`/api/media?${query}`, file, { signal, timeOutMs: timeOutFor(file.size) });
}
