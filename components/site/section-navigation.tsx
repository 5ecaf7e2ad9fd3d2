"use client";

// A client component, so that Next.js sends the menu's items and not its markup. It must still work with no script.
import type { ReactNode } from "react";
import type { NavigationItem } from "@/lib/server/pages/view/navigation";
import { NavigationLink } from "./navigation-link";
import styles from "./section-navigation.module.css";

function Branch({
  items,
  moreHref,
  here,
}: {
  items: NavigationItem[];
  moreHref?: string;
  here: string | null;
}): ReactNode {
  return (
    <ul className={styles.list}>
      {items.map((item) => (
        <li key={item.id}>
          {item.href ? (
            <NavigationLink item={item} className={styles.link} current={item.href === here ? "page" : undefined} />
          ) : (
            <p className={styles.group}>
              <bdi>{item.title}</bdi>
            </p>
          )}
          {item.children.length > 0 && <Branch items={item.children} moreHref={item.moreHref} here={here} />}
        </li>
      ))}
      {moreHref && (
        <li>
          <a href={moreHref} className={styles.link}>
            All pages…
          </a>
        </li>
      )}
    </ul>
  );
}

export function SectionNavigation({ section, here }: { section: NavigationItem; here: string | null }): ReactNode {
  return (
    <nav aria-label="In this section" className={styles.navigation}>
      <p className={styles.heading} dir="auto">
        {section.title}
      </p>
      <Branch
        items={[{ ...section, title: "Overview", children: [] }, ...section.children]}
        moreHref={section.moreHref}
        here={here}
      />
    </nav>
  );
}
