import type { Metadata } from "next";
import { headers } from "next/headers";
import { permanentRedirect } from "next/navigation";
import { cache, type ReactNode } from "react";
import { currentRequest, type PathProps, requireReader } from "@/app/request";
import { ScreenFrame } from "@/app/screen-frame";
import { serverActions } from "@/app/server-actions";
import { SiteFrame } from "@/app/site-frame";
import { WithPageTasks } from "@/components/features/reviews/page-tasks";
import { attentionOf, PublishingConsole } from "@/components/publishing-console";
import { MissingPage } from "@/components/site/missing-page";
import { PageArticle } from "@/components/site/page-article";
import { PageFooter } from "@/components/site/page-footer";
import { pageHref, pathFromSegments } from "@/lib/publishing/addresses";
import { answerWithStatus } from "@/lib/server/http/visit";
import { type LoadedPage, loadPage } from "@/lib/server/pages/view/load-page";
import { movedPath } from "@/lib/server/pages/view/redirects";
import { inOneTrip } from "@/lib/server/reads";
import { pageTasks } from "@/lib/server/reviews/page-tasks";

const requestedPage = cache(async (path: string | null): Promise<LoadedPage | null> => {
  const { user, settings } = await currentRequest();
  if (path === null) return null;
  const [loaded] = await inOneTrip(() => Promise.all([loadPage(user, settings, path), attentionOf(user)]));
  return loaded;
});

export async function generateMetadata({ params }: PathProps): Promise<Metadata> {
  const loaded = await requestedPage(pathFromSegments((await params).path));
  if (!loaded) return { title: "Page not found", robots: { index: false } };
  const { settings } = await currentRequest();
  return { title: `${loaded.page.fields.title} · ${settings.title}` };
}

/** Mostly for authors: the host answers a reader's request for a published page with `ReaderDocument`. */
export default async function ViewPage({ params }: PathProps): Promise<ReactNode> {
  const path = pathFromSegments((await params).path);
  const { user, settings } = await requireReader(pageHref({ path: path ?? "" }));
  const loaded = await requestedPage(path);
  if (!loaded) {
    const moved = await movedPath(user, path);
    if (moved !== null) permanentRedirect(pageHref({ path: moved }));
    answerWithStatus(404);
    return (
      <ScreenFrame user={user} settings={settings} hasSearch>
        <MissingPage />
      </ScreenFrame>
    );
  }

  const { frame, page, references } = loaded;
  const tasks = await pageTasks(user, loaded.review, await headers());
  return (
    <SiteFrame
      user={user}
      settings={settings}
      frame={frame}
      page={page}
      console={
        page.state && <PublishingConsole user={user} settings={settings} page={page.state} actions={serverActions} />
      }
    >
      <WithPageTasks view={loaded} tasks={tasks}>
        <PageArticle fields={page.fields} references={references} timeZone={settings.timeZone} />
      </WithPageTasks>
      <PageFooter user={user} view={loaded} />
    </SiteFrame>
  );
}
