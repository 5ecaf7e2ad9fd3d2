import { PAGE_BODY_BYTES } from "@/lib/server/http/body";
import { writeRoute } from "@/lib/server/http/routes";
import { linkTargets, linkTargetsSchema } from "@/lib/server/links/link-targets";

/** A POST that changes nothing: a page can have more links than fit in a URL. */
export const POST = writeRoute(
  { ability: "editPages", schema: linkTargetsSchema, limit: PAGE_BODY_BYTES },
  ({ user }, links) => linkTargets(user, links),
);
