import { setAsideRequestSchema } from "@/lib/publishing/requests";
import { setAside } from "@/lib/server/commands/set-aside";
import { PAGE_BODY_BYTES } from "@/lib/server/http/body";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute(
  { role: "author", schema: setAsideRequestSchema, limit: PAGE_BODY_BYTES },
  (context, request, pageId) => setAside(context, pageId, request),
);
