import type { IncomingMessage, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { isReservedSlug } from "@/lib/content/slug";
import { can } from "@/lib/publishing/access";
import { journalCookie, mayHaveJournal } from "@/lib/server/http/journal-cookie";
import { siteRequest } from "@/lib/server/http/site-request";
import type { Renderer } from "./next";
import type { RenderedPages } from "./rendered-pages";
import type { Handler } from "./server";
import { accepts } from "./stored-reply";

/** A request for the HTML at an address where a page of the site could be. */
export function asksForPage({ url = "", headers }: IncomingMessage): boolean {
  return headers.rsc === undefined && !isReservedSlug(url.split(/[/?]/, 2)[1] ?? "");
}

/**
 * Sends published pages to readers, who are most of a site's traffic and need no scripts. It takes a fraction of the
 * time that Next.js would. Whatever it declines, such as a missing or moved page, goes on to Next.js.
 */
export function readerPages(next: Renderer, pages: RenderedPages): Handler {
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const { url = "", headers } = request;
    const { cookie = "" } = headers;
    const identity = new Headers({ cookie });
    const asking = siteRequest(identity);
    const asked = await asking.catch(() => null);
    const user = asked?.user ?? null;
    // An author needs the console. A former author may have a journal in this browser, which signing out checks.
    const isAuthor = can(user, "editPages");
    const checksJournal = user !== null && !isAuthor && mayHaveJournal(cookie);
    // The first release's cookie was `HttpOnly`, so it is set again.
    if (checksJournal) response.appendHeader("set-cookie", journalCookie());
    const page = asked && !isAuthor && !checksJournal && (await pages.forUser(user, url, asked.edition, identity));
    if (!page) {
      await next(request, response, { request: asking });
      return true;
    }

    const compresses = accepts(headers, "gzip");
    const parts = compresses ? [await promisify(gzip)(Buffer.concat(page.parts), { level: 4 })] : page.parts;
    response.writeHead(200, {
      ...page.headers,
      ...(compresses && { "content-encoding": "gzip" }),
      "content-length": parts.reduce((sum, part) => sum + part.length, 0),
      "cache-control": "private, no-store",
      vary: "Accept-Encoding",
    });
    // The parts are sent in one write, without being concatenated first.
    response.cork();
    for (const part of parts) response.write(part);
    response.end();
    return true;
  }
  return (request, response) =>
    (request.method === "GET" || request.method === "HEAD") && asksForPage(request) && answer(request, response);
}
