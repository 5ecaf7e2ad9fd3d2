import type { Metadata } from "next";
import { notFound, redirect } from "next/navigation";
import { cache, type ReactNode } from "react";
import { currentRequest } from "@/app/request";
import { serverActions } from "@/app/server-actions";
import { PublishingConsole } from "@/components/publishing-console";
import { PageArticle } from "@/components/site/page-article";
import { SiteFrame } from "@/components/site/site-frame";
import { pageDescription } from "@/lib/content/description";
import { pageHref, pathFromSegments, signInHref } from "@/lib/publishing/addresses";
import { pageReferences } from "@/lib/server/queries/page-references";
import { mayRead, type PageView, viewPage } from "@/lib/server/queries/view-page";

interface Props {
  params: Promise<{ path?: string[] }>;
}

const requestedPage = cache(async (path: string | null): Promise<PageView | null> => {
  const { user, settings } = await currentRequest();
  return path === null ? null : viewPage(user, settings, path);
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const page = await requestedPage(pathFromSegments((await params).path));
  if (!page) return { title: "Page not found" };
  const { settings } = await currentRequest();
  return { title: `${page.fields.title} · ${settings.title}`, description: pageDescription(page.fields) || undefined };
}

export default async function ViewPage({ params }: Props): Promise<ReactNode> {
  const path = pathFromSegments((await params).path);
  const { user, settings } = await currentRequest();
  if (!mayRead(user, settings)) redirect(signInHref(pageHref({ path: path ?? "" })));
  const page = await requestedPage(path);
  if (!page) notFound();

  return (
    <SiteFrame
      user={user}
      settings={settings}
      page={page}
      console={
        page.state && <PublishingConsole user={user} settings={settings} page={page.state} actions={serverActions} />
      }
    >
      <PageArticle
        fields={page.fields}
        references={await pageReferences(user, settings, page)}
        timeZone={settings.timeZone}
      />
    </SiteFrame>
  );
}
