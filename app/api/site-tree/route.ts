import { textSchema } from "@/lib/publishing/text";
import { readRoute } from "@/lib/server/http/routes";
import { branchAt } from "@/lib/server/queries/site-tree";
import { parseInput } from "@/lib/server/refusal";
import { MAX_PATH_BYTES } from "@/lib/server/store/tree";

export const GET = readRoute("author", (user, _id, query) =>
  branchAt(user, parseInput(textSchema("path", MAX_PATH_BYTES), query.get("path") ?? "")),
);
