import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Pagination } from "@/components/ui/pagination";
import type { FormPass } from "@/components/ui/plain-form";
import type { Viewer } from "@/lib/publishing/access";
import type { Visitor } from "@/lib/server/demo/scratch-pages";
import type { WorkList } from "@/lib/server/my-work/list";
import type { SiteSettings } from "@/lib/server/site/settings";
import styles from "./my-work.module.css";

/** What every section of My Work is given. */
export interface SectionProps {
  /** Its anchor, and the query parameter that pages it. */
  id: string;
  user: Viewer;
  visitor: Visitor;
  settings: SiteSettings;
  query: URLSearchParams;
  /** For a section that shows plain forms. */
  passFor: (back: string) => Promise<FormPass>;
}

interface WorkSectionProps extends Pick<SectionProps, "id" | "query"> {
  list: WorkList<unknown>;
  title: string;
  description: string;
  empty: ReactNode;
  /** A `WorkItem` for each of the list's items. */
  children: ReactNode;
}

export function WorkSection({ id, list, query, title, description, empty, children }: WorkSectionProps): ReactNode {
  const hrefOf = (pageNumber: number): string =>
    `/my-work?${new URLSearchParams({ ...Object.fromEntries(query), [id]: String(pageNumber) })}#${id}`;
  return (
    <section id={id} aria-label={title} className={styles.section}>
      <h2 className={styles.heading}>
        {title} {list.total > 0 && <Badge>{list.total}</Badge>}
      </h2>
      <p className={styles.description}>{description}</p>
      {list.total === 0 ? empty : <ul className={styles.list}>{children}</ul>}
      <Pagination pageNumber={list.pageNumber} pageCount={list.pageCount} hrefOf={hrefOf} label={`Pages of ${title}`} />
    </section>
  );
}

interface WorkItemProps {
  icon: ReactNode;
  title: string;
  href: string;
  badge?: ReactNode;
  actions: ReactNode;
  children: ReactNode;
}

export function WorkItem({ icon, title, href, badge, actions, children }: WorkItemProps): ReactNode {
  return (
    <li className={styles.item}>
      <span className={styles.icon} aria-hidden>
        {icon}
      </span>
      <div className={styles.about}>
        <div className={styles.titleLine}>
          <h3 className={styles.title}>
            <a href={href} dir="auto">
              {title}
            </a>
          </h3>
          {badge}
        </div>
        {children}
      </div>
      <div className={styles.actions}>{actions}</div>
    </li>
  );
}

export function BackToMyWork(): ReactNode {
  return (
    <a href="/my-work" className={styles.back}>
      <ArrowLeft size={16} aria-hidden /> My Work
    </a>
  );
}

/** A kept copy may have an empty title: that can be why it was kept. */
export function titleOf({ title }: { title: string }): string {
  return title.trim() || "Untitled page";
}
