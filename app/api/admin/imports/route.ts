import { emptyRoute } from "@/lib/server/http/routes";
import { startUpload } from "@/lib/server/import/uploads";

export const POST = emptyRoute("administer", startUpload);
