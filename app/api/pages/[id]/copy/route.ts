import { createPageSchema } from "@/lib/publishing/requests";
import { copyPage } from "@/lib/server/commands/copy-page";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ role: "author", schema: createPageSchema }, copyPage);
