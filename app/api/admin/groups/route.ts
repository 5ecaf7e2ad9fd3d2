import { addGroup, newGroupSchema } from "@/lib/server/groups/manage-groups";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ ability: "administer", schema: newGroupSchema }, addGroup);
