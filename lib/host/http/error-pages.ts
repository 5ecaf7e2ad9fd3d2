import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { ErrorDocument, type ErrorStatus } from "@/app/error-document";
import { siteRequest } from "@/lib/server/http/site-request";
import type { Visit } from "@/lib/server/http/visit";
import { databaseAnswers, OUTAGE_RETRY_SECONDS } from "@/lib/server/outage";
import type { Renderer } from "./next";
import { scriptlessHeaders } from "./security-headers";
import type { Handler } from "./server";

/** Routes answer an outage in their own format, and the build's files need no database. */
const NOT_A_SCREEN = /^\/(?:api\/|_next\/|icon\.svg)/;

/** The 403, 404 and 503 pages that need no scripts. */
export class ErrorPages {
  constructor(private readonly stylesheet: string) {}

  /** Answers 503 if `handler` fails while the database is unreachable. */
  catchingOutages(handler: Handler): Handler {
    return (request, response) => {
      const taken = handler(request, response);
      if (typeof taken === "boolean") return taken;
      return taken.catch(async (error) => {
        if (response.headersSent || (await databaseAnswers())) throw error;
        const { headers, body } = this.page(503);
        response.writeHead(503, { ...headers, "retry-after": String(OUTAGE_RETRY_SECONDS) }).end(body);
        return true;
      });
    };
  }

  /** Next.js's own error pages are empty until scripts fill them. This keeps its screens from sending those. */
  around(next: Renderer): Renderer {
    return async (request, response, visit = {}) => {
      const { method, url = "", headers } = request;
      if ((method === "GET" || method === "HEAD") && !NOT_A_SCREEN.test(url)) {
        // Every screen starts with this look-up, so an outage shows before Next.js has begun to answer.
        visit.request ??= siteRequest(new Headers({ cookie: headers.cookie ?? "" }));
        await visit.request;
        this.replaceRefusal(response, visit);
      }
      return next(request, response, visit);
    };
  }

  /**
   * Swaps the body that `forbidden()` or `notFound()` sends, unless the screen has rendered its own. Only the render
   * shows whether a screen refuses, and Next.js then writes straight to the response, with no hook in between. Holding
   * each reply back to look at it would stop screens from streaming, so the response's own methods are wrapped.
   */
  private replaceRefusal(response: ServerResponse, visit: Visit): void {
    type Method = (...args: unknown[]) => unknown;
    const { writeHead, write, end } = response as unknown as Record<"writeHead" | "write" | "end", Method>;
    let body: Buffer | undefined;
    const startReply = (): unknown => response.headersSent || response.writeHead(response.statusCode);
    Object.assign(response, {
      writeHead: (status: number, ...rest: unknown[]) => {
        const isHtml = String(response.getHeader("content-type")).startsWith("text/html");
        if (!((status === 403 || status === 404) && isHtml && !visit.hasOwnRefusal)) {
          return writeHead.call(response, status, ...rest);
        }
        const page = this.page(status);
        body = page.body;
        for (const name of response.getHeaderNames()) response.removeHeader(name);
        return writeHead.call(response, status, page.headers);
      },
      write: (...args: unknown[]) => {
        startReply();
        return body !== undefined || write.apply(response, args);
      },
      end: (...args: unknown[]) => {
        startReply();
        return end.apply(response, body ? [body] : args);
      },
    });
  }

  private page(status: ErrorStatus): { headers: OutgoingHttpHeaders; body: Buffer } {
    const html = renderToStaticMarkup(createElement(ErrorDocument, { status, stylesheet: this.stylesheet }));
    const body = Buffer.from(`<!DOCTYPE html>${html}`);
    const headers = {
      ...scriptlessHeaders(),
      "content-type": "text/html; charset=utf-8",
      "content-length": body.length,
      "cache-control": "no-store",
    };
    return { headers, body };
  }
}
