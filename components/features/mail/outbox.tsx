import { MailCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button-class";
import { SmallButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { type FormPass, PlainForm } from "@/components/ui/plain-form";
import { type Column, Lines, PagedRecords } from "@/components/ui/records";
import { Time } from "@/components/ui/time";
import type { Tone } from "@/components/ui/tone";
import { counted } from "@/components/ui/wording";
import type { ListedMail, Outbox as OutboxData } from "@/lib/server/mail/outbox";
import styles from "../notices/notices.module.css";

const TYPES: Record<ListedMail["type"], string> = {
  notices: "Notices",
  alerts: "Alerts",
  daily: "Daily digest",
  weekly: "Weekly digest",
  invitation: "Invitation",
  password: "Password link",
  test: "Test mail",
};

const STATES: Record<ListedMail["state"], { label: string; tone: Tone }> = {
  waiting: { label: "Waiting", tone: "info" },
  held: { label: "Held", tone: "warning" },
  sent: { label: "Sent", tone: "success" },
  failed: { label: "Failed", tone: "danger" },
  dropped: { label: "Not sent", tone: "neutral" },
};

export interface OutboxProps {
  outbox: OutboxData;
  /** Null if no mail server is set up. */
  setUp: { server: string; from: string } | null;
  demo: boolean;
  pass: FormPass;
  timeZone: string;
}

function action(value: string, label: string): ReactNode {
  return (
    <button type="submit" name="action" value={value} className={buttonClass("default", "small")}>
      {label}
    </button>
  );
}

export function Outbox({ outbox: { counts, heldOthers, list }, setUp, demo, pass, timeZone }: OutboxProps): ReactNode {
  const columns: Column<ListedMail>[] = [
    { heading: "To", cell: ({ user }) => <Lines below={user.email}>{user.name}</Lines> },
    {
      heading: "Mail",
      cell: ({ type, createdAt }) => (
        <Lines below={<Time value={createdAt} timeZone={timeZone} />}>{TYPES[type]}</Lines>
      ),
    },
    {
      heading: "State",
      cell: ({ state, tries }) => (
        <Lines below={tries > 1 && `Tried ${tries} times`}>
          <Badge tone={STATES[state].tone}>{STATES[state].label}</Badge>
        </Lines>
      ),
    },
    { heading: "Why", cell: ({ problem }) => problem },
  ];
  const test = (
    <>
      {action("test", "Send me a test mail")}
      <SmallButtonLink href={pass.back}>Refresh</SmallButtonLink>
    </>
  );
  const choice = (state: string, send: string): ReactNode => (
    <>
      {action(`send-${state}`, send)}
      {action(`discard-${state}`, "Discard")}
    </>
  );
  return (
    <PlainForm pass={pass} action="/api/admin/mail" className={styles.stack}>
      {setUp ? (
        <Notice actions={test}>
          Mail goes through {setUp.server}, from {setUp.from}.
        </Notice>
      ) : (
        <Notice title="No mail server is set up" actions={demo && test}>
          Start the site with HOLDFAST_SMTP_URL and HOLDFAST_MAIL_FROM to send mail.{" "}
          {demo ? <a href="/demo/mail">See what the demo would have sent.</a> : "Notices still reach people's inboxes."}
        </Notice>
      )}
      {(counts.held ?? 0) + heldOthers > 0 && (
        <Notice tone="warning" title="Mail from a backup is held" actions={choice("held", "Send held mail")}>
          The backup had mails or notices that were not yet sent. The site that made it may have sent them since.
        </Notice>
      )}
      {counts.failed !== undefined && (
        <Notice tone="danger" actions={choice("failed", "Try again")}>
          {counted(counts.failed, "mail")} failed. Holdfast does not try again unless you say so.
        </Notice>
      )}
      <div>
        <PagedRecords
          label="Outbox"
          noun="mail"
          list={list}
          columns={columns}
          hrefOf={(page) => `/admin/mail?page=${page}`}
          empty={<EmptyState title="No mail is waiting, and none has failed" icon={<MailCheck />} />}
        />
      </div>
    </PlainForm>
  );
}
