import { MAX_TAGS } from "@/lib/content/tags";
import { readRoute } from "@/lib/server/http/routes";
import { renamedTags } from "@/lib/server/tags/tag-lists";

/** The current names of those of the given tags that were renamed. */
export const GET = readRoute("editPages", async (user, _, query) => {
  return { names: await renamedTags(user, query.getAll("tag").slice(0, MAX_TAGS)) };
});
