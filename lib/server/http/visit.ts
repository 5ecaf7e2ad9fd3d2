import { AsyncLocalStorage } from "node:async_hooks";
import type { ServerResponse } from "node:http";
import type { Viewer } from "@/lib/publishing/access";
import { processWide } from "../process-wide";
import type { SiteSettings } from "../site/settings";

export interface SiteRequest {
  user: Viewer | null;
  settings: SiteSettings;
}

/** Per-request data that the host and a Next.js page share. Next.js has no way to pass it. */
export interface Visit {
  /** Set by the host, if it has looked this up already. A failure is passed on too, so that nobody waits for it twice. */
  request?: Promise<SiteRequest>;
  /** Set by the host. */
  response?: ServerResponse;
  /** Set by a page that has rendered its own refusal, so that the host does not replace it. */
  hasOwnRefusal?: boolean;
}

export const visits = processWide("holdfastVisits", new AsyncLocalStorage<Visit>());

/**
 * For a page that renders its own 404, since `notFound()` sends an empty body that only scripts fill. Next.js keeps the
 * status that the response has when the first byte leaves, so call this before the page returns anything.
 */
export function answerWithStatus(status: number): void {
  const visit = visits.getStore();
  if (!visit?.response || visit.response.headersSent) return;
  visit.response.statusCode = status;
  visit.hasOwnRefusal = true;
}
