import { changePassword, changePasswordSchema } from "@/lib/server/auth/change-password";
import { writeRoute } from "@/lib/server/http/routes";

export const POST = writeRoute({ role: "reader", schema: changePasswordSchema }, changePassword);
