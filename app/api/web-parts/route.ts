import { PAGE_BODY_BYTES } from "@/lib/server/http/body";
import { readRoute, writeRoute } from "@/lib/server/http/routes";
import { kindForms, previewParts, previewSchema } from "@/lib/server/web-parts/preview";

export const GET = readRoute("editPages", async () => ({ kinds: kindForms() }));

/** A POST that changes nothing: the content does not fit in a URL. */
export const POST = writeRoute({ ability: "editPages", schema: previewSchema, limit: PAGE_BODY_BYTES }, previewParts);
