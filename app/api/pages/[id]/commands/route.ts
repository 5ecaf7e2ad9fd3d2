import { commandRequestSchema } from "@/lib/publishing/requests";
import { runCommand } from "@/lib/server/commands/run-command";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ role: "author", schema: commandRequestSchema }, (context, request, pageId) =>
  runCommand(context, pageId, request),
);
