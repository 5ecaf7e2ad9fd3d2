import { currentVisitor } from "@/app/visitor";
import { saveAsColleague } from "@/lib/server/demo/faults";
import { emptyRoute } from "@/lib/server/http/routes";

export const POST = emptyRoute("editPages", async ({ user }) => saveAsColleague(await currentVisitor(user)));
