import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeading } from "@/components/ui/page-heading";
import { Time } from "@/components/ui/time";
import type { MailContent } from "@/lib/server/mail/content";
import styles from "../notices/notices.module.css";

export interface DemoMailsProps {
  mails: { id: string; to: string; at: Date; content: MailContent }[];
  timeZone: string;
}

export function DemoMails({ mails, timeZone }: DemoMailsProps): ReactNode {
  return (
    <div className={styles.screen}>
      <PageHeading
        title="The demo's mails"
        description="Without a mail server, the demo shows its mails here. You see your own, and the admin sees everyone's."
      />
      {mails.length === 0 && (
        <EmptyState title="No mail yet" icon={<Mail />}>
          Choose Alert Me on a page, and publish it as someone else. The mail follows in half a minute.
        </EmptyState>
      )}
      {mails.map(({ id, to, at, content }) => (
        <article key={id} className={styles.mail}>
          <div>
            <h2>{content.subject}</h2>
            <p className={styles.quiet}>
              To {to} · <Time value={at} timeZone={timeZone} />
            </p>
          </div>
          {content.items.map(({ heading, lines, link }) => (
            <div key={heading + link?.url}>
              {heading !== content.subject && <strong>{heading}</strong>}
              <p className={styles.detail}>{lines.join("\n")}</p>
              {link && <a href={link.url}>{link.label}</a>}
            </div>
          ))}
          <p className={`${styles.quiet} ${styles.buttons}`}>
            {content.reason}
            {content.links?.map(({ label, url }) => (
              <a key={url} href={url}>
                {label}
              </a>
            ))}
          </p>
        </article>
      ))}
    </div>
  );
}
