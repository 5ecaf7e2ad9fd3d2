import { counted } from "@/lib/content/compare/describe";
import { loadViewer } from "../access/load-viewer";
import { db } from "../db";
import type { MailType } from "../generated/client";
import type { MailContent } from "../mail/content";
import type { Writer } from "../mail/deliver";
import { siteOrigin } from "../site/settings";
import { newToken } from "../tokens";
import { noticesOfMail, type ShownNotice } from "./inbox";

const MAX_ITEMS = 50;
const MAX_DETAILS = 5;

const DIGESTS: Partial<Record<MailType, string>> = { daily: "Your daily digest", weekly: "Your weekly digest" };

/** Notices with one headline on one page, newest first. Their details are given in the order in which they came. */
function itemOf(notices: ShownNotice[]): MailContent["items"][number] {
  const [{ headline, href }] = notices as [ShownNotice];
  const times = notices.reduce((sum, { count }) => sum + count, 0);
  const details = [...new Set(notices.map(({ detail }) => detail).filter(Boolean))];
  const more = details.length > MAX_DETAILS ? [`Your inbox has ${details.length - MAX_DETAILS} more.`] : [];
  return {
    heading: times > 1 ? `${headline} (${times} times)` : headline,
    lines: [...details.slice(0, MAX_DETAILS).reverse(), ...more],
    link: { label: "Open", url: siteOrigin() + href },
  };
}

export const writeNoticeMail: Writer = async (mail, user, settings) => {
  const notices = await noticesOfMail(await loadViewer(user), mail.id);
  // A headline names the actor, so one person's words never appear under another's name.
  const groups = Map.groupBy(notices, ({ pageId, headline }) => `${pageId} ${headline}`);
  const items = [...groups.values()].map(itemOf);
  if (!items[0]) return { dropped: "What it told of is gone, or they may no longer see it, or have turned it off." };

  const isAlert = mail.type !== "notices";
  const token = mail.token ?? newToken();
  const alertPageIds = [...new Set(notices.flatMap(({ alertPageId }) => alertPageId ?? []))];
  const kinds = isAlert ? [] : [...new Set(notices.map(({ kind }) => kind))];
  await db().mail.update({ where: { id: mail.id }, data: { token, alertPageIds, kinds } });

  const unsubscribeUrl = `${siteOrigin()}/api/unsubscribe?token=${token}`;
  const inbox = { label: "Open your inbox", url: `${siteOrigin()}/account/inbox` };
  const rest =
    items.length > MAX_ITEMS ? [{ heading: `And ${items.length - MAX_ITEMS} more`, lines: [], link: inbox }] : [];
  const digest = DIGESTS[mail.type];
  return {
    subject: digest
      ? `${digest} from ${settings.title}: ${counted(items.length, "page")}`
      : items[0].heading + (items.length > 1 ? `, and ${items.length - 1} more` : ""),
    items: [...items.slice(0, MAX_ITEMS), ...rest],
    reason: isAlert ? `You asked ${settings.title} for these alerts.` : `You have an account on ${settings.title}.`,
    links: [
      { label: "Unsubscribe", url: unsubscribeUrl },
      { label: "Choose what you get", url: `${siteOrigin()}/account/notices` },
    ],
    unsubscribeUrl,
  };
};
