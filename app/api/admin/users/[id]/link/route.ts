import { resetPassword } from "@/lib/server/accounts/manage-users";
import { emptyRoute } from "@/lib/server/http/routes";

export const POST = emptyRoute("administer", resetPassword);
