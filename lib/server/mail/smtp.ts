import { createTransport } from "nodemailer";
import { siteOrigin } from "../site/settings";
import type { MailConfig } from "./config";
import { type MailContent, mailHtml, mailText, subjectOf } from "./content";

const TIMEOUTS = { dnsTimeout: 10_000, connectionTimeout: 10_000, greetingTimeout: 30_000, socketTimeout: 60_000 };

export interface Envelope {
  /** The outbox row's, so that a repeat has the same Message-ID. */
  id: string;
  to: string;
  siteTitle: string;
}

/** nodemailer takes its options from the address's query, where an operator can override these. */
export function transportUrl(configured: string): string {
  const url = new URL(configured);
  const isLocal = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname);
  // Left to itself, nodemailer would take smtp:// on port 465 for smtps://.
  const secure = url.protocol === "smtps:";
  // A password must not cross a network unencrypted.
  const defaults = { ...TIMEOUTS, secure, ...(url.password !== "" && !isLocal && { requireTLS: true }) };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  return url.href;
}

/** As text, nodemailer would refuse a sender such as `News @ Acme <news@example.com>`. */
function senderOf({ from }: MailConfig): { name: string; address: string } {
  const [, name = "", rest = from] = /^(.*?)\s*<(.+)>$/.exec(from) ?? [];
  const address = /[^"(),:;]+@[^"(),;]+/.exec(rest)?.[0] ?? rest;
  return { name: name.replace(/\\(.)|"/g, "$1"), address };
}

export async function sendBySmtp(config: MailConfig, envelope: Envelope, content: MailContent): Promise<void> {
  const { id, to, siteTitle } = envelope;
  const transport = createTransport(transportUrl(config.url));
  const { unsubscribeUrl } = content;
  try {
    await transport.sendMail({
      from: senderOf(config),
      // As an object, so that it is never read as a list of addresses.
      to: { name: "", address: to },
      messageId: `<${id}@${new URL(siteOrigin()).hostname}>`,
      subject: subjectOf(content),
      text: mailText(content),
      html: mailHtml(content, siteTitle),
      headers: {
        "Auto-Submitted": "auto-generated",
        ...(unsubscribeUrl && {
          // Prepared, because some mail programs miss an address on a folded line.
          "List-Unsubscribe": { prepared: true, value: `<${unsubscribeUrl}>` },
          "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
        }),
      },
    });
  } finally {
    transport.close();
  }
}

/** Whether the error is permanent for this mail, temporary for it, or affects all mail. */
export function failureKind(error: unknown): "refused" | "later" | "server" {
  const { code, responseCode } = error as { code?: string; responseCode?: number };
  // 421 is a server that is closing, and 530 one that wants TLS or a password first.
  if ((code !== "EENVELOPE" && code !== "EMESSAGE") || responseCode === 421 || responseCode === 530) return "server";
  return responseCode !== undefined && responseCode < 500 ? "later" : "refused";
}
