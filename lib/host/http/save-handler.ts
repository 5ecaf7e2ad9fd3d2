import type { IncomingMessage, ServerResponse } from "node:http";
import { HTTP_STATUS } from "@/lib/publishing/replies";
import { replying } from "@/lib/server/http/guard";
import { saveOperation } from "@/lib/server/http/save-route";
import type { Handler } from "./server";

const SAVE_ADDRESS = /^\/api\/pages\/([\w-]{1,64})\/save$/;

async function answer(request: IncomingMessage, response: ServerResponse, pageId: string): Promise<boolean> {
  const headers = new Headers(request.headers as Record<string, string>);
  const body = request.iterator({ destroyOnReturn: false });
  const reply = await replying(() => saveOperation({ headers, body }, pageId));
  response.writeHead(HTTP_STATUS[reply.outcome], {
    "content-type": "application/json",
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(JSON.stringify(reply));
  // The rest of a refused body is thrown away unread, so that the sender gets to hear the refusal.
  await body.return?.();
  request.resume();
  return true;
}

/** Autosave is most of a site's writes, and Next.js would spend more on routing one than the save itself takes. */
export const saveHandler: Handler = (request, response) => {
  const pageId = request.method === "POST" ? SAVE_ADDRESS.exec(request.url ?? "")?.[1] : undefined;
  return pageId !== undefined && answer(request, response, pageId);
};
