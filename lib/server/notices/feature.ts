import { db } from "../db";
import type { Feature } from "../events/feature";
import type { MailType } from "../generated/client";
import { invitationSubscribers, writeInvitation, writePasswordMail } from "../mail/account-mails";
import { deliver, type Writer } from "../mail/deliver";
import { mailEvents, writeTestMail } from "../mail/outbox";
import { daysBefore } from "../site/days";
import { announce } from "./announce";
import { gather } from "./gather";
import { showsUnread } from "./inbox";
import { pageNotices } from "./kinds";
import { pageSubscribers } from "./subscribers";
import { writeNoticeMail } from "./write-mail";

/** A mail's unsubscribe link works only while its row exists. */
const KEEP_DAYS = 180;

/** A stopping site waits for the run that is under way. */
const RUN_MS = 3000;

const WRITERS: Partial<Record<MailType, Writer>> = {
  invitation: writeInvitation,
  password: writePasswordMail,
  test: writeTestMail,
};

export function sendMail(now: Date, runMs?: number): Promise<void> {
  return deliver((mail, ...rest) => (WRITERS[mail.type] ?? writeNoticeMail)(mail, ...rest), now, runMs);
}

export const notices: Feature = {
  events: mailEvents,
  noticeKinds: pageNotices,
  showsUnread,
  subscribers: [...pageSubscribers, ...invitationSubscribers],
  jobs: [
    { name: "notices", everyMs: 2000, run: () => announce().then(() => gather()) },
    { name: "mail", everyMs: 1000, run: () => sendMail(new Date(), RUN_MS) },
  ],
  async sweep(now) {
    const old = { createdAt: { lt: daysBefore(now, KEEP_DAYS) } };
    await db().notice.deleteMany({ where: old });
    await db().mail.deleteMany({ where: old });
    await db().mail.deleteMany({ where: { type: "test", createdAt: { lt: daysBefore(now, 1) } } });
  },
};
