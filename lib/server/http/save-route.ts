import { saveRequestSchema } from "@/lib/publishing/requests";
import { save } from "../commands/save";
import { PAGE_BODY_BYTES } from "./body";
import { writeOperation } from "./routes";

export const saveOperation = writeOperation(
  { role: "author", schema: saveRequestSchema, limit: PAGE_BODY_BYTES },
  (context, request, pageId) => save(context, pageId, request),
);
