import { emptyRoute } from "@/lib/server/http/routes";
import { deleteMedia } from "@/lib/server/media/delete-media";

export const DELETE = emptyRoute("editPages", deleteMedia);
