import { currentVisitor } from "@/app/visitor";
import { expireDigest } from "@/lib/server/demo/faults";
import { emptyRoute } from "@/lib/server/http/routes";

export const POST = emptyRoute("editPages", async ({ user, digestHash = "" }) =>
  expireDigest(await currentVisitor(user), digestHash),
);
