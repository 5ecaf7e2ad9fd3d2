import { createPageSchema } from "@/lib/publishing/requests";
import { createPage } from "@/lib/server/commands/create-page";
import { readRoute, writeRoute } from "@/lib/server/http/routes";
import { suggestLinkTargets } from "@/lib/server/queries/link-targets";

export const GET = readRoute("author", (user, _, query) => suggestLinkTargets(user, query.get("q") ?? ""));

export const POST = writeRoute({ role: "author", schema: createPageSchema }, createPage);
