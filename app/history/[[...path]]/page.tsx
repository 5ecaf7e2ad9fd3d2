import type { ReactNode } from "react";
import { followMove, type PathProps, requireUser } from "@/app/request";
import { titled } from "@/app/screen-frame";
import { serverActions } from "@/app/server-actions";
import { SiteFrame } from "@/app/site-frame";
import { VersionHistory } from "@/components/features/history/version-history";
import { PublishingConsole } from "@/components/publishing-console";
import { forBrowser } from "@/lib/publishing/access";
import { historyHref, pathFromSegments } from "@/lib/publishing/addresses";
import { listVersions } from "@/lib/server/history/history";
import { viewPage } from "@/lib/server/pages/view/view-page";
import { OneVersion } from "./one-version";
import { TwoVersions } from "./two-versions";

export const generateMetadata = titled("Version history");

export default async function HistoryPage({ params, searchParams }: PathProps): Promise<ReactNode> {
  const path = pathFromSegments((await params).path);
  const query = new URLSearchParams(await searchParams);
  const address = path ? historyHref({ path }) : "/history";
  const { user, settings } = await requireUser("editPages", query.size > 0 ? `${address}?${query}` : address);
  const view = path === null ? null : await viewPage(user, settings, path);
  if (!view?.state) return followMove(path, (page) => `${historyHref(page)}${query.size > 0 ? `?${query}` : ""}`);
  const page = view.state;

  return (
    <SiteFrame
      user={user}
      settings={settings}
      page={page}
      screen="Version history"
      console={<PublishingConsole user={user} settings={settings} page={page} actions={serverActions} quiet />}
    >
      {query.has("version") ? (
        <OneVersion user={user} settings={settings} page={page} query={query} />
      ) : query.has("from") || query.has("to") ? (
        <TwoVersions user={user} settings={settings} page={page} query={query} />
      ) : (
        <VersionHistory
          page={page}
          title={view.fields.title}
          list={await listVersions(user, page.id, Number(query.get("page")))}
          user={forBrowser(user)}
          timeZone={settings.timeZone}
        />
      )}
    </SiteFrame>
  );
}
