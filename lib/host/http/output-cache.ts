import type { IncomingMessage, ServerResponse } from "node:http";
import { hasSessionCookie } from "@/lib/server/access/sign-in";
import { count } from "@/lib/server/counts";
import type { Editions } from "@/lib/server/site/editions";
import { asksForPage } from "./reader-pages";
import type { RenderedPages } from "./rendered-pages";
import type { Handler } from "./server";
import { bestEncoding, sendStored } from "./stored-reply";

/** A change made through another process shows here within this time. */
const TRUST_MS = 500;

/** A request with no sign-in, and nothing else that could change the answer. */
function isAnonymous({ method, url = "", headers: { authorization, cookie } }: IncomingMessage): boolean {
  const isPlain = method === "GET" && !url.includes("?");
  return isPlain && authorization === undefined && (cookie === undefined || !hasSessionCookie(new Headers({ cookie })));
}

/** Answers signed-out visitors from memory. The pages are rendered without a user or any request's headers. */
export function outputCache(editions: Editions, pages: RenderedPages): Handler {
  async function confirmAndSend({ url = "", headers }: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const edition = await editions.current();
    if (edition === null) count("pageCache", "bypass");
    const stored = edition === null ? null : await pages.forSignedOut(url, bestEncoding(headers), edition);
    return stored !== null && sendStored(stored, headers, response);
  }

  return (request, response) => {
    if (!isAnonymous(request) || !asksForPage(request)) return false;
    const { url = "", headers } = request;
    const stored = pages.cachedForSignedOut(url, bestEncoding(headers), editions.recent(TRUST_MS));
    return stored ? sendStored(stored, headers, response) : confirmAndSend(request, response);
  };
}
