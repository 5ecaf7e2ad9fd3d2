import type { IncomingMessage, ServerResponse } from "node:http";
import type { Incoming } from "@/lib/server/http/body";

interface DirectReply {
  status: number;
  headers: Record<string, string>;
  body?: string;
}

/** Answers a request that may have a body, without Next.js. `work` reads as much of it as it will accept. */
export async function replyDirectly(
  request: IncomingMessage,
  response: ServerResponse,
  work: (incoming: Incoming) => Promise<DirectReply>,
): Promise<boolean> {
  const body = request.iterator({ destroyOnReturn: false });
  const reply = await work({ headers: new Headers(request.headers as Record<string, string>), body });
  response.writeHead(reply.status, {
    ...reply.headers,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(reply.body);
  // The rest of a refused body is discarded unread, so that the sender receives the refusal.
  await body.return?.();
  request.resume();
  return true;
}
