import type { RichNode } from "@/lib/content/fields";
import { layoutOf } from "@/lib/content/layouts";
import { endingOf } from "@/lib/content/media";
import { linkedPageIds } from "@/lib/content/references";
import { renderHtml } from "@/lib/content/render";
import { MAX_WEB_PARTS, webPartsOf } from "@/lib/content/web-parts/check";
import type { Sources, View } from "@/lib/content/web-parts/define/kind";
import { partHtml, viewOf } from "@/lib/content/web-parts/show";
import { can, type Viewer } from "@/lib/publishing/access";
import { fileFilter, pageFilter } from "../../access/filters";
import { db } from "../../db";
import type { Prisma } from "../../generated/client";
import { log, loggableError } from "../../log";
import { databaseAnswers } from "../../outage";
import type { SiteSettings } from "../../site/settings";
import { dependsOn, topics } from "../../site/topics";
import { fromStored } from "../store/fields";
import { dayFormat, listPages, livePages } from "./list-pages";

const MAX_REUSED_CHARACTERS = 2_000_000;

export interface LoadedPart {
  /** Empty if the viewer has nothing to see. */
  html: string;
  /** For authors only. */
  problem?: string;
}

/** Loads the parts of one page, and of the pages that it reuses, under one shared limit. */
class PartLoader {
  private partsLeft = MAX_WEB_PARTS;
  private charactersLeft = MAX_REUSED_CHARACTERS;
  private reuses = 0;

  constructor(
    private readonly viewer: Viewer | null,
    private readonly settings: SiteSettings,
  ) {}

  /** `trail` is the page being shown, and then each reused page down to the one that has this content. */
  async load(content: RichNode, trail: string[]): Promise<LoadedPart[]> {
    const isForAuthor = can(this.viewer, "editPages");
    const sources = this.sources(content, trail);
    const loaded: LoadedPart[] = [];
    // One at a time, so that a page with many parts leaves connections for other requests.
    for (const part of webPartsOf(content)) {
      const view = await this.view(part, sources);
      loaded.push({ html: partHtml(part, view, isForAuthor), problem: isForAuthor ? view.problem : undefined });
    }
    return loaded;
  }

  private async view(part: RichNode, sources: Sources): Promise<View> {
    if (--this.partsLeft < 0)
      return { problem: `A page shows at most ${MAX_WEB_PARTS} web parts, counting those that it reuses.` };
    try {
      return await viewOf(part, sources);
    } catch (error) {
      // The page must not be cached without this part just because the database was away for a moment.
      if (!(await databaseAnswers())) throw error;
      dependsOn([topics.anything]);
      log.error({ error: loggableError(error), kind: part.attrs?.kind }, "a web part failed");
      return { problem: "It could not be shown. The site's log has the cause." };
    }
  }

  private sources(content: RichNode, trail: string[]): Sources {
    const { viewer, settings } = this;
    return {
      content,
      isPublicSite: settings.anyoneMayRead,
      embedOrigins: settings.embedOrigins,
      formatDay: dayFormat(settings),
      pages: (ids) => livePages(viewer, settings, ids),
      listPages: async (query, limit) => (await listPages(viewer, settings, query, { limit, except: trail[0] })).pages,
      fileEnding: async (id) => {
        // Any live page may be the one that lets the viewer see the file.
        dependsOn([topics.anything]);
        const [file] = await db().$queryRaw<
          { name: string }[]
        >`SELECT m.name FROM "Media" m WHERE m.id = ${id} AND ${fileFilter(viewer)}`;
        return file ? endingOf(file.name) : null;
      },
      reuse: (pageId) => this.reuse(pageId, trail),
    };
  }

  private async reuse(pageId: string, trail: string[]): ReturnType<Sources["reuse"]> {
    // Saving and publishing refuse loops, but an import, two schedules or a hidden page can still make one.
    if (trail.includes(pageId)) return { problem: "It would show a page inside itself." };
    dependsOn([topics.page(pageId)]);
    const [source] = await db().$queryRaw<{ fields: Prisma.JsonValue }[]>`
      SELECT v.fields FROM "Page" p JOIN "PageVersion" v ON v.id = p."publishedVersionId"
      WHERE p.id = ${pageId} AND ${pageFilter(this.viewer, "read")}`;
    const fields = source && fromStored(source.fields);
    if (!fields) return { problem: "Its page is deleted, not published, or not open to you." };
    if (!layoutOf(fields.layout).fields.includes("content")) return { problem: "Its page's layout shows no text." };
    this.charactersLeft -= JSON.stringify(fields.content).length;
    if (this.charactersLeft < 0) return { problem: "This page reuses more than 2 MB of text." };

    const prefix = `reused-${++this.reuses}_`;
    const linked = await livePages(this.viewer, this.settings, linkedPageIds(fields.content));
    const parts = (await this.load(fields.content, [...trail, pageId])).values();
    const html = renderHtml(fields.content, {
      pageHref: (id) => linked.find((page) => page.id === id)?.href ?? null,
      webPart: () => parts.next().value?.html ?? "",
    });
    // Its ids must not clash with those of the page around it. Quotes in text are escaped, so only attributes match.
    return {
      html: html.replace(/ id="| href="#(?!"|top")/g, `$&${prefix}`),
      language: fields.language || this.settings.language,
    };
  }
}

/** What each web part in a page's content shows this viewer, in reading order. */
export function loadParts(
  viewer: Viewer | null,
  settings: SiteSettings,
  pageId: string,
  content: RichNode,
): Promise<LoadedPart[]> {
  return new PartLoader(viewer, settings).load(content, [pageId]);
}
