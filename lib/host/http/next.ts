import type { ServerResponse } from "node:http";
import { type PageReply, pageReplies } from "@/lib/server/http/page-reply";
import { packageRoot } from "../package-root";
import type { Handler } from "./server";

/** Loads the production build into this process. It takes every request that reaches it. */
export async function nextHandler(hostname: string, port: number): Promise<Handler> {
  const { default: next } = await import("next");
  const app = next({ dev: false, dir: packageRoot, hostname, port });
  await app.prepare();
  const handle = app.getRequestHandler();
  return async (request, response) => {
    const reply: PageReply = {};
    const writeHead = response.writeHead.bind(response) as (status: number, ...rest: unknown[]) => ServerResponse;
    response.writeHead = (status: number, ...rest: unknown[]) =>
      writeHead(status === 200 ? (reply.status ?? status) : status, ...rest);
    await pageReplies.run(reply, () => handle(request, response));
    return true;
  };
}
