"use client";

// A client component, so that Next.js sends the menu's items and not its markup. It must still work with no script.
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import type { BrowserUser } from "@/lib/publishing/access";
import { signInHref } from "@/lib/publishing/addresses";
import type { NavigationItem, SiteNavigation } from "@/lib/server/pages/view/navigation";
import { Bell } from "./bell";
import { Logo } from "./logo";
import { NavigationLink } from "./navigation-link";
import { SearchForm } from "./search-form";
import styles from "./site-header.module.css";

const MAX_TABS = 6;

export interface SiteHeaderProps {
  title: string;
  logoId: string;
  user: BrowserUser | null;
  navigation: SiteNavigation;
  /** The address of the page being shown, if any. */
  here: string | null;
  withSearch: boolean;
  signOut: ReactNode;
}

function initials(name: string): string {
  return name
    .split(/\s+/, 2)
    .map(([first]) => first)
    .join("")
    .toUpperCase();
}

/** The host puts this into pages that readers share. Nothing else on a published page may differ between them. */
export function Account({ user, signOut }: { user: BrowserUser; signOut: ReactNode }): ReactNode {
  return (
    <>
      <a
        href="/account/inbox"
        className={styles.inbox}
        title="Inbox"
        aria-label={user.hasUnread ? "Inbox, with unread notices" : "Inbox"}
        data-unread={user.hasUnread}
      >
        <Bell size={18} />
      </a>
      <span className={styles.avatar} aria-hidden>
        {initials(user.name)}
      </span>
      <a href="/account" className={styles.name} title="Your account">
        {user.name}
      </a>
      {signOut}
    </>
  );
}

/** The items after a heading, up to the next heading, become its children. */
function tabsOf(items: NavigationItem[]): NavigationItem[][] {
  const tabs: NavigationItem[][] = [];
  for (const item of items) {
    const last = tabs.at(-1);
    if (item.href && last?.[0]?.href === "") last.push(item);
    else tabs.push([item]);
  }
  return tabs;
}

export function SiteHeader({
  title,
  logoId,
  user,
  navigation: { top, trail, moreHref },
  here,
  withSearch,
  signOut,
}: SiteHeaderProps): ReactNode {
  const entry = (item: NavigationItem, className?: string): ReactNode => (
    <li key={item.id}>
      <NavigationLink
        item={item}
        className={className}
        current={item.href === here ? "page" : item.id === trail[0]?.id ? "true" : undefined}
      />
    </li>
  );
  const dropDown = ({ id, title }: { id: string; title: string }, items: NavigationItem[]): ReactNode => (
    <li key={id}>
      <details name="site-menu">
        <summary className={styles.tab}>{title}</summary>
        <ul className={styles.more}>
          {items.map((item) =>
            item.href ? (
              entry(item, styles.moreLink)
            ) : (
              <li key={item.id} className={styles.moreHeading}>
                {item.title}
              </li>
            ),
          )}
        </ul>
      </details>
    </li>
  );
  const tabs = tabsOf(top);
  const overflow = tabs.slice(MAX_TABS).flat();
  if (moreHref) overflow.push({ id: "all", href: moreHref, title: "All pages…", isLive: true, children: [] });
  return (
    <header className={styles.header}>
      <div className={styles.inner}>
        <a href="/" className={styles.brand}>
          <Logo id={logoId} />
          <span>{title}</span>
        </a>
        <nav aria-label="Site" className={styles.navigation}>
          <ul className={styles.tabs}>
            <li>
              <a href="/" className={styles.tab} aria-current={here === "/" ? "page" : undefined}>
                Home
              </a>
            </li>
            {tabs
              .slice(0, MAX_TABS)
              .map(([first, ...rest]) => first && (first.href ? entry(first, styles.tab) : dropDown(first, rest)))}
            {overflow.length > 0 && dropDown({ id: "more", title: "More" }, overflow)}
          </ul>
        </nav>
        {withSearch && (
          <div className={styles.search}>
            <SearchForm size="small" />
          </div>
        )}
        <div className={styles.account}>
          {user ? (
            <Account user={user} signOut={signOut} />
          ) : (
            <a href={signInHref(here ?? "/")} className={buttonClass("default", "small")}>
              Sign in
            </a>
          )}
        </div>
      </div>
    </header>
  );
}
