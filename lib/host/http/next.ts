import { packageRoot } from "../package-root";
import type { Handler } from "./server";

/** Loads the production build into this process. It takes every request that reaches it. */
export async function nextHandler(hostname: string, port: number): Promise<Handler> {
  const { default: next } = await import("next");
  const app = next({ dev: false, dir: packageRoot, hostname, port });
  await app.prepare();
  const handle = app.getRequestHandler();
  return async (request, response) => {
    await handle(request, response);
    return true;
  };
}
