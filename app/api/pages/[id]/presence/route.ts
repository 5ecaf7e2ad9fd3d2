import { presenceRequestSchema } from "@/lib/publishing/requests";
import { reportPresence } from "@/lib/server/commands/report-presence";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ role: "author", schema: presenceRequestSchema }, (context, request, pageId) =>
  reportPresence(context, pageId, request),
);
