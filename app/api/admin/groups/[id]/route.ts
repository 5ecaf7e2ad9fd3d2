import { changeGroup, deleteGroup, groupChangeSchema } from "@/lib/server/groups/manage-groups";
import { emptyRoute, writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ ability: "administer", schema: groupChangeSchema }, (context, change, id) =>
  changeGroup(context, id, change),
);

export const DELETE = emptyRoute("administer", deleteGroup);
