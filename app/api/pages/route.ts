import { createPageSchema } from "@/lib/publishing/requests";
import { createPage } from "@/lib/server/commands/create-page";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ role: "author", schema: createPageSchema }, createPage);
