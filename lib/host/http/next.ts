import type { IncomingMessage, ServerResponse } from "node:http";
import { type PageReply, pageReplies } from "@/lib/server/http/page-reply";
import { packageRoot } from "../package-root";
import { secure } from "./security-headers";

/** Has Next.js answer a request. A page fills `reply` in as it renders. */
export type Renderer = (request: IncomingMessage, response: ServerResponse, reply: PageReply) => Promise<void>;

/** Loads the production build into this process. */
export async function loadNext(hostname: string, port: number): Promise<Renderer> {
  const { default: next } = await import("next");
  const app = next({ dev: false, dir: packageRoot, hostname, port });
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response, reply) => {
    secure(request, response);
    const writeHead = response.writeHead.bind(response) as (status: number, ...rest: unknown[]) => ServerResponse;
    response.writeHead = (status: number, ...rest: unknown[]) =>
      writeHead(status === 200 ? (reply.status ?? status) : status, ...rest);
    return pageReplies.run(reply, () => handle(request, response));
  };
}
