import { emptyRoute, readRoute } from "@/lib/server/http/routes";
import { removeUpload, uploadState } from "@/lib/server/import/uploads";

export const GET = readRoute("administer", async (user, id) => ({ state: await uploadState(user, id) }));

export const DELETE = emptyRoute("administer", removeUpload);
