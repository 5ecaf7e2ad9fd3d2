import type { OutgoingHttpHeaders } from "node:http";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { ReaderAccount, ReaderDocument } from "@/app/reader-document";
import type { Viewer } from "@/lib/publishing/access";
import { pathFromSegments } from "@/lib/publishing/addresses";
import { audienceOf } from "@/lib/server/access/policy";
import { log, loggableError } from "@/lib/server/log";
import type { ReviewStatus } from "@/lib/server/pages/queries/review-status";
import { loadPublishedPage } from "@/lib/server/pages/view/load-page";
import { type PageTasks, pageTasks } from "@/lib/server/reviews/page-tasks";
import { PublishedCache, publishedSettings } from "@/lib/server/site/published-cache";
import { scriptlessHeaders } from "./security-headers";
import { type Encoding, type StoredReply, storeReply } from "./stored-reply";

const CACHE_BYTES = 48 * 2 ** 20;

interface RenderedPage {
  body: Buffer;
  headers: OutgoingHttpHeaders;
  review: ReviewStatus | null;
}

export interface PersonalPage {
  /** The body, in pieces. */
  parts: Buffer[];
  headers: OutgoingHttpHeaders;
}

function inOnePiece(page: RenderedPage | null): PersonalPage | null {
  return page && { parts: [page.body], headers: page.headers };
}

/** The part of a page that an audience shares: all but the reader's name in the header. */
interface SharedPage extends Omit<RenderedPage, "body"> {
  before: Buffer;
  after: Buffer;
  bytes: number;
}

function pathOf(url: string): string | null {
  return pathFromSegments(url.split("?", 1)[0]?.split("/").slice(1));
}

function accountOf(user: Viewer): Buffer {
  return Buffer.from(renderToStaticMarkup(createElement(ReaderAccount, { user })));
}

/** The request then passes to Next.js, which has the error page. */
function failed(error: unknown): null {
  log.error({ error: loggableError(error) }, "rendering for a reader failed");
  return null;
}

/** Published pages without scripts, rendered once for each audience. Null means that there is no such page to give. */
export class RenderedPages {
  private readonly cache = new PublishedCache<StoredReply | SharedPage | null>(
    "pageCache",
    CACHE_BYTES,
    (page) => page?.bytes ?? 0,
  );

  constructor(private readonly stylesheet: string) {}

  /** The result of `forSignedOut`, if it is available without waiting. */
  cachedForSignedOut(url: string, encoding: Encoding, edition: number | null): StoredReply | null | undefined {
    return this.cache.peek<StoredReply | null>(edition, encoding + url);
  }

  forSignedOut(url: string, encoding: Encoding, edition: number): Promise<StoredReply | null> {
    const store = async (): Promise<StoredReply | null> => {
      const page = await this.render(null, url, edition);
      // A browser may keep it, but must ask each time: the next visitor may be signed in, or the page gone.
      return page && storeReply(page.body, { ...page.headers, "cache-control": "private, no-cache" }, encoding);
    };
    return this.cache.get(edition, encoding + url, store).catch(failed);
  }

  /** The page with this user's name and tasks in it. The result is never cached. */
  forUser(user: Viewer | null, url: string, edition: number | null, headers: Headers): Promise<PersonalPage | null> {
    const page = user
      ? this.personalise(user, url, edition, headers)
      : this.render(null, url, edition).then(inOnePiece);
    return page.catch(failed);
  }

  private async personalise(
    user: Viewer,
    url: string,
    edition: number | null,
    headers: Headers,
  ): Promise<PersonalPage | null> {
    const audience = audienceOf(user, await publishedSettings(edition));
    const [reader, path] = [audience?.reader, pathOf(url)];
    if (!audience || !reader || path === null) return null;
    const shared = await this.cache.get(edition, `${audience.key} ${path}`, () => this.share(reader, url, edition));
    if (!shared) return null;
    const tasks = await pageTasks(user, shared.review, headers);
    if (tasks) return inOnePiece(await this.render(user, url, edition, tasks));
    return { parts: [shared.before, accountOf(user), shared.after], headers: shared.headers };
  }

  /** `reader` stands for the audience and is no real account, so nothing about a person can get into the cache. */
  private async share(reader: Viewer, url: string, edition: number | null): Promise<SharedPage | null> {
    const page = await this.render(reader, url, edition);
    if (!page) return null;
    const { body, ...rest } = page;
    const account = accountOf(reader);
    const at = body.indexOf(account);
    if (at < 0) throw new Error("The page does not name its reader.");
    return {
      ...rest,
      before: body.subarray(0, at),
      after: body.subarray(at + account.length),
      bytes: body.length + 2048,
    };
  }

  /** Renders it anew. */
  async render(
    user: Viewer | null,
    url: string,
    edition: number | null,
    tasks: PageTasks | null = null,
  ): Promise<RenderedPage | null> {
    const path = pathOf(url);
    const view = path === null ? null : await loadPublishedPage(user, path, edition);
    if (!view) return null;
    const html = renderToStaticMarkup(
      createElement(ReaderDocument, { user, view, tasks, stylesheet: this.stylesheet }),
    );
    return {
      body: Buffer.from(`<!DOCTYPE html>${html}`),
      headers: { ...scriptlessHeaders(view.frame.settings.embedOrigins), "content-type": "text/html; charset=utf-8" },
      review: view.review,
    };
  }
}
