import { revokeToken } from "@/lib/server/accounts/personal-tokens";
import { emptyRoute } from "@/lib/server/http/routes";

export const DELETE = emptyRoute("useAccount", revokeToken);
