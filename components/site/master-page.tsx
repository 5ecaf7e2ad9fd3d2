import type { ReactNode } from "react";
import { ENGLISH, languageAttributes } from "@/lib/content/language";
import { forBrowser, type Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import { brandOf } from "@/lib/publishing/brand";
import type { SiteNavigation } from "@/lib/server/pages/view/navigation";
import type { SiteSettings } from "@/lib/server/site/settings";
import { Breadcrumbs } from "./breadcrumbs";
import styles from "./master-page.module.css";
import { RestrictedMark } from "./restricted-mark";
import { SectionNavigation } from "./section-navigation";
import { FooterContent } from "./site-footer";
import { SiteHeader } from "./site-header";

export interface MasterPageProps {
  user: Viewer | null;
  settings: SiteSettings;
  /** The publishing console, which stays at the top of the window. Readers have none. */
  console?: ReactNode;
  /** The page that is shown, edited or reviewed. It decides the breadcrumbs and the side navigation. */
  page?: { path: string; isHome: boolean; isRestricted?: boolean };
  /** Names a screen that is not the page itself, such as "Version history", as the last breadcrumb. */
  screen?: string;
  /** The content has its own search box, so the header needs none. */
  hasSearch?: boolean;
  navigation: SiteNavigation;
  /** Shown to the signed-in. */
  signOut: ReactNode;
  children: ReactNode;
}

/** What surrounds every page and screen. It loads nothing and needs no script, so the host can render it too. */
export function MasterPage({
  user,
  settings,
  console,
  page,
  screen,
  hasSearch = false,
  navigation,
  signOut,
  children,
}: MasterPageProps): ReactNode {
  const { logoId, footerText, footerLinks } = brandOf(settings);
  const here = page && !screen ? pageHref(page) : null;
  const [section] = navigation.trail;
  const hasSide = section !== undefined && section.children.length > 0 && !page?.isHome;
  const above = [{ href: "/", title: settings.title }, ...navigation.trail.filter(({ href }) => href !== "/")];
  const current = screen ?? (above.length > 1 ? above.pop()?.title : undefined);

  return (
    <div className={styles.frame} {...languageAttributes(settings.language)}>
      {/* No heading's id has an underscore before a letter, so content cannot take this one. */}
      <a href="#main_content" className={styles.skip}>
        Skip to content
      </a>
      {console && (
        <div className={styles.console} data-console-slot {...ENGLISH}>
          {console}
        </div>
      )}
      <SiteHeader
        title={settings.title}
        logoId={logoId}
        user={user && forBrowser(user)}
        navigation={navigation}
        here={here}
        withSearch={!hasSearch}
        signOut={signOut}
      />
      <div className={styles.body} data-side={hasSide || undefined}>
        <main id="main_content" tabIndex={-1} className={styles.main} {...((screen || !page) && ENGLISH)}>
          {page?.isRestricted && <RestrictedMark />}
          {current !== undefined && <Breadcrumbs above={above} current={current} />}
          {children}
        </main>
        {hasSide && (
          <div className={styles.side}>
            <SectionNavigation section={section} here={here} />
          </div>
        )}
      </div>
      <footer className={styles.footer}>
        <div className={styles.footerInner}>
          <FooterContent
            title={settings.title}
            text={footerText || (settings.demo ? "A Holdfast demo site with sample content" : "")}
            links={footerLinks}
          />
        </div>
      </footer>
    </div>
  );
}
