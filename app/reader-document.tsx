import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/rich-text.css";
import "./styles/web-parts.css";
import "./styles/sections.css";
import type { ReactNode } from "react";
import { WithPageTasks } from "@/components/features/reviews/page-tasks";
import { MasterPage } from "@/components/site/master-page";
import { PageArticle } from "@/components/site/page-article";
import { PageFooter } from "@/components/site/page-footer";
import { SignOutForm } from "@/components/site/sign-out-form";
import { Account } from "@/components/site/site-header";
import { pageDescription } from "@/lib/content/description";
import { languageAttributes } from "@/lib/content/language";
import { layoutOf } from "@/lib/content/layouts";
import { mediaUrl } from "@/lib/content/media";
import { accentCss } from "@/lib/publishing/accent";
import { forBrowser, type Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import { iconLink } from "@/lib/publishing/brand";
import type { LoadedPage } from "@/lib/server/pages/view/load-page";
import type { PageTasks } from "@/lib/server/reviews/page-tasks";
import { siteOrigin } from "@/lib/server/site/settings";

/** For crawlers and link previews, which never sign in. */
function Preview({
  view: {
    page,
    frame: { settings },
  },
  description,
}: {
  view: LoadedPage;
  description: string;
}): ReactNode {
  const { title, picture, layout } = page.fields;
  const url = siteOrigin() + pageHref(page);
  const shownPicture = layoutOf(layout).fields.includes("picture") ? picture : null;
  const image = shownPicture && siteOrigin() + mediaUrl(shownPicture.mediaId);
  const openGraph = {
    "og:type": "article",
    "og:title": title,
    "og:description": description,
    "og:url": url,
    "og:site_name": settings.title,
    "og:image": image,
    "og:image:alt": shownPicture?.alt,
    "article:modified_time": page.updatedAt,
  };
  const twitter = {
    "twitter:card": image ? "summary_large_image" : "summary",
    "twitter:title": title,
    "twitter:description": description,
    "twitter:image": image,
    "twitter:image:alt": shownPicture?.alt,
  };
  return (
    <>
      <link rel="canonical" href={url} />
      {Object.entries(openGraph).map(
        ([property, content]) => content && <meta key={property} property={property} content={content} />,
      )}
      {Object.entries(twitter).map(([name, content]) => content && <meta key={name} name={name} content={content} />)}
    </>
  );
}

/** The part of `ReaderDocument` that names the reader. */
export function ReaderAccount({ user }: { user: Viewer }): ReactNode {
  return <Account user={forBrowser(user)} signOut={<SignOutForm />} />;
}

export interface ReaderDocumentProps {
  user: Viewer | null;
  view: LoadedPage;
  /** This user's own, unlike `view`, which an audience shares. */
  tasks: PageTasks | null;
  stylesheet: string;
}

/** A published page as readers get it, with no scripts. The host renders it: see lib/host/http/rendered-pages.ts. */
export function ReaderDocument({ user, view, tasks, stylesheet }: ReaderDocumentProps): ReactNode {
  const { frame, page, references } = view;
  const { settings } = frame;
  const description = pageDescription(page.fields);
  return (
    <html {...languageAttributes(page.fields.language ?? settings.language)}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${page.fields.title} · ${settings.title}`}</title>
        <link rel="stylesheet" href={stylesheet} />
        {settings.accent && <style>{accentCss(settings.accent)}</style>}
        <link rel="icon" {...iconLink(settings.iconId)} />
        {description && <meta name="description" content={description} />}
        {!user && <Preview view={view} description={description} />}
      </head>
      <body>
        <MasterPage {...frame} user={user} page={page} signOut={<SignOutForm />}>
          <WithPageTasks view={view} tasks={tasks}>
            <PageArticle fields={page.fields} references={references} timeZone={settings.timeZone} />
          </WithPageTasks>
          <PageFooter user={user} view={view} />
        </MasterPage>
      </body>
    </html>
  );
}
