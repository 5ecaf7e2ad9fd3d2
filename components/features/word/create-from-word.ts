import type { Result } from "@/lib/autosave/results";
import type { Transport } from "@/lib/autosave/transport";
import { blankFields } from "@/lib/content/fields";
import { replaceMediaIn } from "@/lib/content/replace-media";
import type { PageKind, PageState } from "@/lib/publishing/page-state";
import { sendFile } from "@/lib/uploads/send";
import type { WordDocument } from "@/lib/uploads/word";

interface NewPage {
  title: string;
  parentId?: string | null;
  layout?: string;
  kind?: PageKind;
}

/** The pictures are uploaded first, so a failure leaves no half-made page, and trying again is harmless. */
export async function createFromWord(
  transport: Transport,
  page: NewPage,
  { content, pictures }: WordDocument,
): Promise<Result<{ page: PageState }>> {
  let fields = { ...blankFields(), content };
  for (const [standIn, { name, read }] of pictures) {
    const sent = await sendFile(transport, { name, file: await read(), mustBePicture: true });
    if (sent.outcome !== "ok") return sent;
    fields = replaceMediaIn(fields, standIn, sent.media);
  }
  return transport.write("/api/word", { ...page, content: fields.content });
}
