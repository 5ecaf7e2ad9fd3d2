import { Bell } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import { ButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeading } from "@/components/ui/page-heading";
import { Pagination } from "@/components/ui/pagination";
import { type FormPass, PlainForm } from "@/components/ui/plain-form";
import { Time } from "@/components/ui/time";
import type { Paged } from "@/lib/server/lists";
import type { ShownNotice } from "@/lib/server/notices/inbox";
import styles from "./notices.module.css";

export interface InboxProps {
  list: Paged<ShownNotice>;
  /** The newest of the viewer's unread notices, if any. */
  newestUnread: number | null;
  pass: FormPass;
  timeZone: string;
}

export function Inbox({ list, newestUnread, pass, timeZone }: InboxProps): ReactNode {
  const actions = (
    <div className={styles.buttons}>
      {newestUnread !== null && (
        <button type="submit" name="upTo" value={newestUnread} className={buttonClass()}>
          Mark all as read
        </button>
      )}
      <ButtonLink href="/account/notices">Choose what you get</ButtonLink>
    </div>
  );
  return (
    <PlainForm pass={pass} action="/api/notices/read" className={styles.screen}>
      <PageHeading title="Inbox" actions={actions} />
      {list.total === 0 ? (
        <EmptyState title="Nothing yet" icon={<Bell />}>
          What needs your attention appears here. To follow a page, choose Alert Me at its foot.
        </EmptyState>
      ) : (
        <ul className={styles.list} aria-label="Notices">
          {list.rows.map(({ id, href, headline, detail, count, createdAt, readAt }) => (
            <li key={id} className={styles.item} data-unread={readAt === null || undefined}>
              <div>
                <a href={readAt === null ? `/api/notices/open?id=${id}` : href} id={`notice-${id}`}>
                  {headline}
                </a>
                {detail && (
                  <p dir="auto" className={styles.detail}>
                    {detail}
                  </p>
                )}
                <p className={styles.quiet}>
                  <Time value={createdAt} timeZone={timeZone} />
                  {count > 1 && ` · ${count} times`}
                </p>
              </div>
              {readAt === null && (
                <button
                  type="submit"
                  name="id"
                  value={id}
                  aria-describedby={`notice-${id}`}
                  className={buttonClass("quiet", "small")}
                >
                  Mark as read
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
      <Pagination {...list} hrefOf={(page) => `/account/inbox?page=${page}`} />
    </PlainForm>
  );
}
