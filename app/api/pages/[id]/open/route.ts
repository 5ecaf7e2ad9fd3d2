import { openRequestSchema } from "@/lib/publishing/requests";
import { openEditor } from "@/lib/server/commands/open-editor";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ role: "author", schema: openRequestSchema }, (context, request, pageId) =>
  openEditor(context, pageId, request),
);
