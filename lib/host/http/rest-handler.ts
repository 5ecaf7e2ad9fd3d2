import type { IncomingMessage, ServerResponse } from "node:http";
import { isRestUrl } from "@/lib/sharepoint/rest/address";
import { handleRest } from "@/lib/sharepoint/rest/handle";
import type { Handler } from "./server";

async function answer(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const { method = "GET", url = "" } = request;
  const body = request.iterator({ destroyOnReturn: false });
  const reply = await handleRest({
    method,
    url,
    headers: new Headers(request.headers as Record<string, string>),
    body,
  });
  response.writeHead(reply.status, {
    ...reply.headers,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(reply.body);
  // The rest of a refused body is thrown away unread, so that the sender gets to hear the refusal.
  await body.return?.();
  request.resume();
  return true;
}

/** `/_api` needs its address as it was sent: Next.js matches by letter case, and redirects doubled slashes. */
export const restHandler: Handler = (request, response) => isRestUrl(request.url ?? "") && answer(request, response);
