import { isRestUrl } from "@/lib/sharepoint/rest/address";
import { handleRest } from "@/lib/sharepoint/rest/handle";
import { replyDirectly } from "./direct-reply";
import type { Handler } from "./server";

/** `/_api` needs its address as it was sent: Next.js matches by letter case, and redirects doubled slashes. */
export const restHandler: Handler = (request, response) => {
  const { method = "GET", url = "" } = request;
  return isRestUrl(url) && replyDirectly(request, response, (incoming) => handleRest({ method, url, ...incoming }));
};
