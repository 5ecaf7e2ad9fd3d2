import type { Metadata } from "next";
import { permanentRedirect, redirect } from "next/navigation";
import { cache, type ReactNode } from "react";
import { currentRequest, sharedByReaders } from "@/app/request";
import { serverActions } from "@/app/server-actions";
import { PublishingConsole } from "@/components/publishing-console";
import { MissingPage } from "@/components/site/missing-page";
import { PageArticle } from "@/components/site/page-article";
import { SiteFrame } from "@/components/site/site-frame";
import { pageDescription } from "@/lib/content/description";
import { layoutOf } from "@/lib/content/layouts";
import { mediaUrl } from "@/lib/content/media";
import { pageHref, pathFromSegments, signInHref } from "@/lib/publishing/addresses";
import { hasRole } from "@/lib/publishing/people";
import { describeReply } from "@/lib/server/http/page-reply";
import { siteNavigation } from "@/lib/server/queries/navigation";
import { pageReferences } from "@/lib/server/queries/page-references";
import { movedPath } from "@/lib/server/queries/redirects";
import { mayRead, type PageView, viewPage } from "@/lib/server/queries/view-page";
import { siteOrigin } from "@/lib/server/site/settings";

interface Props {
  params: Promise<{ path?: string[] }>;
}

const requestedPage = cache(async (path: string | null): Promise<PageView | null> => {
  const { user, settings } = await currentRequest();
  return path === null ? null : sharedByReaders(`page ${path}`, () => viewPage(user, settings, path));
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const page = await requestedPage(pathFromSegments((await params).path));
  if (!page) return { title: "Page not found", robots: { index: false } };
  const { user, settings } = await currentRequest();
  const { title, picture, layout } = page.fields;
  const description = pageDescription(page.fields) || undefined;
  // The rest is for crawlers and link previews, which never sign in.
  if (user) return { title: `${title} · ${settings.title}`, description };
  const url = siteOrigin() + pageHref(page);
  const shownPicture = layoutOf(layout).fields.includes("picture") ? picture : null;
  return {
    title: `${title} · ${settings.title}`,
    description,
    alternates: { canonical: url },
    openGraph: {
      type: "article",
      title,
      description,
      url,
      siteName: settings.title,
      modifiedTime: page.updatedAt,
      images: shownPicture ? { url: siteOrigin() + mediaUrl(shownPicture.mediaId), alt: shownPicture.alt } : undefined,
    },
  };
}

export default async function ViewPage({ params }: Props): Promise<ReactNode> {
  const path = pathFromSegments((await params).path);
  const { user, settings } = await currentRequest();
  if (!mayRead(user, settings)) redirect(signInHref(pageHref({ path: path ?? "" })));
  const page = await requestedPage(path);
  if (!page) {
    const moved = await movedPath(user, path);
    if (moved !== null) permanentRedirect(pageHref({ path: moved }));
    describeReply({ status: 404 });
    return (
      <SiteFrame
        user={user}
        settings={settings}
        hasSearch
        console={hasRole(user, "author") && <PublishingConsole user={user} settings={settings} />}
      >
        <MissingPage />
      </SiteFrame>
    );
  }

  const [references, navigation] = await sharedByReaders(`around ${page.id}`, () =>
    Promise.all([pageReferences(user, settings, page), siteNavigation(user, settings, page.path)]),
  );
  describeReply({ isPublic: user === null });

  return (
    <SiteFrame
      user={user}
      settings={settings}
      navigation={navigation}
      page={page}
      console={
        page.state && <PublishingConsole user={user} settings={settings} page={page.state} actions={serverActions} />
      }
    >
      <PageArticle fields={page.fields} references={references} timeZone={settings.timeZone} />
    </SiteFrame>
  );
}
