import type { Viewer } from "@/lib/publishing/access";
import { audienceOf } from "../../access/policy";
import { inOneTrip, reads } from "../../reads";
import { publishedData, publishedSettings } from "../../site/published-cache";
import type { SiteSettings } from "../../site/settings";
import { type ReviewStatus, readReviewStatus } from "../queries/review-status";
import { type SiteNavigation, siteNavigation } from "./navigation";
import { type PageReferences, pageReferences } from "./page-references";
import { findPage, type PageView, withState } from "./view-page";

/** What the master page shows around any page or screen. Data for the whole site's look belongs here. */
export interface Frame {
  settings: SiteSettings;
  navigation: SiteNavigation;
}

/** All that a page shows, apart from who is signed in. Both renderers draw it and load nothing of their own. */
export interface LoadedPage {
  frame: Frame;
  page: PageView;
  /** Data that the page's content needs from elsewhere belongs here. Old versions and the editor load it too. */
  references: PageReferences;
  /** Null while the page is not published. */
  review: ReviewStatus | null;
}

/** `path` is that of the page being shown, if there is one. */
export async function loadFrame(user: Viewer | null, settings: SiteSettings, path: string | null): Promise<Frame> {
  return { settings, navigation: await inOneTrip(() => siteNavigation(user, settings, path)) };
}

/** The page at `path` as this viewer may see it, or null if for them there is none. */
export async function loadPage(user: Viewer | null, settings: SiteSettings, path: string): Promise<LoadedPage | null> {
  const found = await findPage(user, settings, path);
  if (!found) return null;
  const [page, frame, references, review] = await inOneTrip(() =>
    Promise.all([
      withState(found),
      loadFrame(user, settings, found.path),
      pageReferences(user, settings, { ...found, state: found.readState }),
      readReviewStatus(reads, found),
    ]),
  );
  return { frame, page, references, review };
}

/** `loadPage` for the viewer's audience, cached until what it shows changes. Read `edition` before calling this. */
export async function loadPublishedPage(
  user: Viewer | null,
  path: string,
  edition: number | null,
): Promise<LoadedPage | null> {
  const settings = await publishedSettings(edition);
  const audience = audienceOf(user, settings);
  if (!audience) return null;
  return publishedData.get(edition, `page ${audience.key} ${path}`, () => loadPage(audience.reader, settings, path));
}
