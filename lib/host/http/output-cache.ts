import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { LRUCache } from "lru-cache";
import { isReservedSlug } from "@/lib/content/slug";
import type { PageReply } from "@/lib/server/http/page-reply";
import type { Editions } from "@/lib/server/site/editions";
import { holdReply } from "./held-reply";
import type { Renderer } from "./next";
import { policyForStoredPage } from "./security-headers";
import type { Handler } from "./server";
import { type StoredReply, sendStored, storeReply } from "./stored-reply";

const MEGABYTE = 1024 * 1024;
/** A change made through another process shows here within this time. */
const TRUST_MS = 500;
const ASSETS = "/_next/static/";

const boundedTo = (bytes: number): LRUCache<string, StoredReply> =>
  new LRUCache({ maxSize: bytes, maxEntrySize: bytes / 2, sizeCalculation: (reply) => reply.bytes });

/** A plain request for one of the site's pages, from someone who carries nothing that could make the answer theirs. */
function isAnonymousPageRequest({ url = "", headers }: IncomingMessage): boolean {
  if (headers.authorization !== undefined || headers.rsc !== undefined || headers.cookie?.includes("session_token"))
    return false;
  return !url.includes("?") && !isReservedSlug(url.split("/", 2)[1] ?? "");
}

/** Answers the signed-out, and everyone's scripts and styles, from memory. */
export class OutputCache {
  private readonly pages = boundedTo(32 * MEGABYTE);
  private readonly assets = boundedTo(12 * MEGABYTE);
  private pagesEdition = 0;
  /** So that a crowd arriving after a change has the page rendered once. */
  private readonly filling = new Map<string, Promise<unknown>>();

  constructor(
    private readonly editions: Editions,
    private readonly render: Renderer,
  ) {}

  readonly handler: Handler = (request, response) => {
    const { method, url = "" } = request;
    if (method !== "GET") return false;
    if (url.startsWith(ASSETS)) return this.sendAsset(request, response);
    if (!isAnonymousPageRequest(request)) return false;
    return this.sendPage(this.editions.recent(TRUST_MS), request, response) || this.fillPage(request, response);
  };

  private sendPage(edition: number | null, request: IncomingMessage, response: ServerResponse): boolean {
    const stored = edition === this.pagesEdition ? this.pages.get(request.url ?? "") : undefined;
    if (stored) sendStored(stored, request.headers, response);
    return stored !== undefined;
  }

  private async fillPage(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const url = request.url ?? "";
    await this.filling.get(url);
    const edition = await this.editions.current();
    if (edition === null) return false;
    await this.filling.get(url);
    if (edition > this.pagesEdition) this.pages.clear();
    this.pagesEdition = Math.max(edition, this.pagesEdition);
    if (this.sendPage(edition, request, response)) return true;

    const filled = this.fill(request, response, "page").then((stored) => {
      if (stored && edition === this.pagesEdition) this.pages.set(url, stored);
    });
    this.filling.set(
      url,
      filled.catch(() => undefined),
    );
    await filled.finally(() => this.filling.delete(url));
    return true;
  }

  private async sendAsset(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
    const [path = ""] = (request.url ?? "").split("?", 1);
    const known = this.assets.get(path);
    if (known) sendStored(known, request.headers, response);
    const stored = known ?? (await this.fill(request, response, "asset"));
    if (stored) this.assets.set(path, stored);
    return true;
  }

  /** Has Next.js answer, and returns that answer if anyone else may be given it. */
  private async fill(
    request: IncomingMessage,
    response: ServerResponse,
    kind: "page" | "asset",
  ): Promise<StoredReply | null> {
    const asked = { ...request.headers };
    for (const name of ["accept-encoding", "if-none-match", "if-modified-since", "range", "user-agent"])
      delete request.headers[name];
    const reply: PageReply = {};
    const body = await holdReply(response, () => this.render(request, response, reply));
    if (body === null) return null;

    // An error that struck after the first bytes leaves a page with status 200 that names a digest in place of content.
    const isWhole = kind === "asset" || (reply.isPublic === true && !body.includes("data-dgst="));
    if (response.statusCode !== 200 || !isWhole || response.hasHeader("set-cookie")) {
      response.end(body);
      return null;
    }
    const headers: OutgoingHttpHeaders = response.getHeaders();
    if (kind === "page") {
      // A browser may keep it, but must ask each time: the next visitor may be signed in, or the page gone.
      headers["cache-control"] = "private, no-cache";
      headers["content-security-policy"] = policyForStoredPage(String(headers["content-security-policy"]), body);
    }
    const stored = await storeReply(body, headers);
    for (const name of response.getHeaderNames()) response.removeHeader(name);
    sendStored(stored, asked, response);
    return stored;
  }
}
