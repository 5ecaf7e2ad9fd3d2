import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { currentRequest, requireUser } from "@/app/request";
import { serverActions } from "@/app/server-actions";
import { VersionBanner } from "@/components/history/version-banner";
import { VersionHistory } from "@/components/history/version-history";
import { PublishingConsole } from "@/components/publishing-console";
import { PageArticle } from "@/components/site/page-article";
import { SiteFrame } from "@/components/site/site-frame";
import { buttonClass } from "@/components/ui/button-class";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeading } from "@/components/ui/page-heading";
import { historyHref, pathFromSegments } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import type { User } from "@/lib/publishing/people";
import { parseVersionLabel } from "@/lib/publishing/version-numbers";
import { listVersions, readVersion } from "@/lib/server/queries/history";
import { pageReferences } from "@/lib/server/queries/page-references";
import { viewPage } from "@/lib/server/queries/view-page";
import type { SiteSettings } from "@/lib/server/site/settings";

interface Props {
  params: Promise<{ path?: string[] }>;
  searchParams: Promise<Record<string, string>>;
}

export async function generateMetadata(): Promise<Metadata> {
  return { title: `Version history · ${(await currentRequest()).settings.title}` };
}

interface OneVersionProps {
  user: User;
  settings: SiteSettings;
  page: PageState;
  label: string;
}

async function OneVersion({ user, settings, page, label }: OneVersionProps): Promise<ReactNode> {
  const number = parseVersionLabel(label);
  const version = number && (await readVersion(user, page.id, number));
  if (!version) {
    return (
      <>
        <PageHeading title="Version history" />
        <EmptyState
          title="This page has no such version"
          actions={
            <a href={historyHref(page)} className={buttonClass()}>
              All versions
            </a>
          }
        />
      </>
    );
  }
  const references = await pageReferences(user, settings, { id: page.id, fields: version.fields });
  return (
    <>
      <VersionBanner page={page} version={version} timeZone={settings.timeZone} />
      <PageArticle fields={version.fields} references={references} timeZone={settings.timeZone} />
    </>
  );
}

export default async function HistoryPage({ params, searchParams }: Props): Promise<ReactNode> {
  const path = pathFromSegments((await params).path);
  const query = new URLSearchParams(await searchParams);
  const address = path ? historyHref({ path }) : "/history";
  const { user, settings } = await requireUser("author", query.size > 0 ? `${address}?${query}` : address);
  const view = path === null ? null : await viewPage(user, settings, path);
  if (!view?.state) notFound();
  const page = view.state;
  const label = query.get("version");

  return (
    <SiteFrame
      user={user}
      settings={settings}
      page={page}
      screen="Version history"
      console={<PublishingConsole user={user} settings={settings} page={page} actions={serverActions} />}
    >
      {label === null ? (
        <VersionHistory
          page={page}
          title={view.fields.title}
          list={await listVersions(user, page.id, Number(query.get("page")))}
          user={user}
          timeZone={settings.timeZone}
        />
      ) : (
        <OneVersion user={user} settings={settings} page={page} label={label} />
      )}
    </SiteFrame>
  );
}
