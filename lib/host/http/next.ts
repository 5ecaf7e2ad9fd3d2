import type { IncomingMessage, ServerResponse } from "node:http";
import { type Visit, visits } from "@/lib/server/http/visit";
import { currentEdition } from "@/lib/server/site/editions";
import { publishedSettings } from "@/lib/server/site/published-cache";
import { isDevMode } from "../dev-mode";
import { packageRoot } from "../package-root";
import { secure } from "./security-headers";

/** Has Next.js answer a request. */
export type Renderer = (request: IncomingMessage, response: ServerResponse, visit?: Visit) => Promise<void>;

/** The sites that a page may frame. If the database is away there are none, and the page itself reports the outage. */
async function allowedFrames({ url = "" }: IncomingMessage, { request }: Visit): Promise<string[]> {
  if (/^\/(?:api|_next)\//.test(url)) return [];
  const settings = request ? request.then(({ settings }) => settings) : currentEdition().then(publishedSettings);
  return settings.then(
    ({ embedOrigins }) => embedOrigins,
    () => [],
  );
}

/** Loads the production build, or the development server, into this process. */
export async function loadNext(hostname: string, port: number): Promise<Renderer> {
  const { default: next } = await import("next");
  const app = next({ dev: isDevMode, dir: packageRoot, hostname, port });
  await app.prepare();
  const handle = app.getRequestHandler();
  return async (request, response, visit = {}) => {
    secure(request, response, await allowedFrames(request, visit));
    visit.response = response;
    return visits.run(visit, () => handle(request, response));
  };
}
