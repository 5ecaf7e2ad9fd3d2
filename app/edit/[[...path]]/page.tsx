import type { Metadata } from "next";
import { headers } from "next/headers";
import { cache, type ReactNode } from "react";
import { currentRequest, followMove, type PathProps, requireUser } from "@/app/request";
import { serverActions } from "@/app/server-actions";
import { SiteFrame } from "@/app/site-frame";
import { LockedNotice } from "@/components/authoring/editor/locked-notice";
import { PageEditor } from "@/components/authoring/editor/page-editor";
import { EditSessionProvider } from "@/components/authoring/session/session-context";
import { EditMode } from "@/components/edit-mode";
import { attentionOf, PublishingConsole } from "@/components/publishing-console";
import { ChildPages } from "@/components/site/child-pages";
import { PageArticle } from "@/components/site/page-article";
import { ReusedOn } from "@/components/site/reused-on";
import { editHref, pathFromSegments } from "@/lib/publishing/addresses";
import type { DigestGrant } from "@/lib/publishing/replies";
import { currentSignIn } from "@/lib/server/access/sign-in";
import { issueDigest } from "@/lib/server/http/digests";
import { type Frame, loadFrame } from "@/lib/server/pages/view/load-page";
import { latestChildren, pageReferences } from "@/lib/server/pages/view/page-references";
import { type PageView, viewPage } from "@/lib/server/pages/view/view-page";
import { usesOf } from "@/lib/server/pages/web-parts/reuse";
import { inOneTrip } from "@/lib/server/reads";

const requestedPage = cache(async (path: string | null): Promise<PageView | null> => {
  const { user, settings } = await currentRequest();
  return path === null ? null : viewPage(user, settings, path);
});

/** It saves the editor a round trip before it can open. Without one, the editor asks for its own. */
async function firstDigest(): Promise<DigestGrant | undefined> {
  const signIn = await currentSignIn(await headers());
  return signIn ? issueDigest(signIn).catch(() => undefined) : undefined;
}

export async function generateMetadata({ params }: PathProps): Promise<Metadata> {
  const page = await requestedPage(pathFromSegments((await params).path));
  const { settings } = await currentRequest();
  return { title: page?.state ? `Editing ${page.fields.title} · ${settings.title}` : settings.title };
}

export default async function EditPage({ params }: PathProps): Promise<ReactNode> {
  const path = pathFromSegments((await params).path);
  const { user, settings } = await requireUser("editPages", editHref({ path: path ?? "" }));
  const page = await requestedPage(path);
  if (!page?.state) return followMove(path, editHref);

  const { timeZone } = settings;
  const { holder } = page.state;
  const framed = (children: ReactNode, frame?: Frame): ReactNode => (
    <SiteFrame
      user={user}
      settings={settings}
      frame={frame}
      page={page}
      console={<PublishingConsole user={user} settings={settings} page={page.state} actions={serverActions} />}
    >
      {children}
    </SiteFrame>
  );

  if (holder && holder.id !== user.id) {
    return framed(
      <>
        <LockedNotice holder={holder} timeZone={timeZone} />
        <PageArticle fields={page.fields} references={await pageReferences(user, settings, page)} timeZone={timeZone} />
      </>,
    );
  }
  const [childPages, uses, frame, digest] = await inOneTrip(() =>
    Promise.all([
      // Loaded for every layout, because the author may switch to one that lists them.
      latestChildren(user, settings, page.id),
      usesOf(user, settings, page.id),
      loadFrame(user, settings, page.path),
      firstDigest(),
      attentionOf(user),
    ]),
  );
  return (
    <EditSessionProvider page={page.state} userId={user.id} digest={digest} actions={serverActions}>
      <EditMode>
        {framed(
          <>
            <ReusedOn uses={uses} />
            <PageEditor
              layout={page.fields.layout}
              childPages={<ChildPages pages={childPages} timeZone={timeZone} />}
            />
          </>,
          frame,
        )}
      </EditMode>
    </EditSessionProvider>
  );
}
