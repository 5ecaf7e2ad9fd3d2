import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { currentSignIn } from "@/lib/server/access/sign-in";
import { serveMedia } from "@/lib/server/media/serve";
import { siteOrigin } from "@/lib/server/site/settings";
import { errorCode } from "../errors";
import { scriptlessHeaders } from "./security-headers";
import type { Handler } from "./server";

const MEDIA_ADDRESS = /^\/media\/([^/?]+)(?:\?|$)/;

async function answer(
  { method, url, headers: sent }: IncomingMessage,
  response: ServerResponse,
  id: string,
): Promise<boolean> {
  const headers = new Headers(sent as Record<string, string>);
  const user = (await currentSignIn(headers))?.user ?? null;
  const reply = await serveMedia(user, id, new Request(siteOrigin() + url, { method, headers }));
  response.writeHead(reply.status, { ...scriptlessHeaders(), ...Object.fromEntries(reply.headers) });
  if (!reply.body) response.end();
  else {
    await pipeline(reply.body, response).catch((error) => {
      // The client closed the connection, which is not an error.
      if (errorCode(error) !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
    });
  }
  return true;
}

/**
 * Serves media without Next.js, for two reasons. It must be fast, because a browser asks about each of a page's
 * pictures on every view. And Next.js would drop `Content-Length` from a streamed reply.
 */
export const mediaHandler: Handler = (request, response) => {
  const isRead = request.method === "GET" || request.method === "HEAD";
  const id = isRead ? MEDIA_ADDRESS.exec(request.url ?? "")?.[1] : undefined;
  return id !== undefined && answer(request, response, id);
};
