import type { IncomingMessage, ServerResponse } from "node:http";
import { holdReply } from "./held-reply";
import type { Renderer } from "./next";
import type { Handler } from "./server";
import { replyStore, sendStored, storeReply } from "./stored-reply";

const ASSETS = "/_next/static/";
/** The headers that could make a reply the asker's own. */
const PERSONAL = ["cookie", "authorization", "accept-encoding", "if-none-match", "if-modified-since", "range"];

/** Answers with the build's scripts and styles from memory, where Next.js would read and compress them each time. */
export function assetCache(render: Renderer): Handler {
  const assets = replyStore(12);

  async function fill(path: string, request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const asked = { ...request.headers };
    for (const name of PERSONAL) delete request.headers[name];
    const body = await holdReply(response, () => render(request, response));
    if (body === null) return true;
    // Next.js resolves `..` in an address, so what it sent may be a page. Only a file of the build is immutable.
    if (response.statusCode !== 200 || !String(response.getHeader("cache-control")).includes("immutable")) {
      response.end(body);
      return true;
    }
    const stored = await storeReply(body, response.getHeaders());
    assets.set(path, stored);
    for (const name of response.getHeaderNames()) response.removeHeader(name);
    sendStored(stored, asked, response);
    return true;
  }

  return (request, response) => {
    const { method, url = "", headers } = request;
    if (method !== "GET" || !url.startsWith(ASSETS)) return false;
    const [path = ""] = url.split("?", 1);
    const known = assets.get(path);
    if (!known) return fill(path, request, response);
    sendStored(known, headers, response);
    return true;
  };
}
