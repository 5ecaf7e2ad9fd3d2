import { saveRequestSchema } from "@/lib/publishing/requests";
import { save } from "@/lib/server/commands/save";
import { PAGE_BODY_BYTES } from "@/lib/server/http/body";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute(
  { role: "author", schema: saveRequestSchema, limit: PAGE_BODY_BYTES },
  (context, request, pageId) => save(context, pageId, request),
);
