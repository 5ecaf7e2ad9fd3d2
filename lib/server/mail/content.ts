import { escapeHtml } from "@/lib/content/render";

export interface Link {
  label: string;
  url: string;
}

/** What a mail says. Every string in it is plain text. */
export interface MailContent {
  subject: string;
  items: { heading: string; lines: string[]; link?: Link }[];
  /** Why the recipient gets it. */
  reason: string;
  links?: Link[];
  /** Takes the one-click POST of RFC 8058. */
  unsubscribeUrl?: string;
}

const MAX_SUBJECT = 200;

export function subjectOf({ subject }: MailContent): string {
  // Mail programs would decode a title that is written as an encoded word, so its opening is broken up.
  const letters = [...subject.replace(/[\p{Cc}\s]+/gu, " ").replaceAll("=?", "=\u200b?")];
  return letters.slice(0, MAX_SUBJECT).join("") + (letters.length > MAX_SUBJECT ? "…" : "");
}

export function mailText({ items, reason, links = [] }: MailContent): string {
  const named = ({ label, url }: Link): string => `${label}: ${url}`;
  const parts = items.map(({ heading, lines, link }) => [heading, ...lines, ...(link ? [named(link)] : [])].join("\n"));
  return `${[...parts, ["-- ", reason, ...links.map(named)].join("\n")].join("\n\n")}\n`;
}

export function mailHtml(content: MailContent, siteTitle: string): string {
  const anchor = ({ label, url }: Link): string => `<a href="${escapeHtml(url)}">${escapeHtml(label)}</a>`;
  const paragraph = (html: string): string => `<p dir="auto" style="margin:6px 0">${html}</p>`;
  const items = content.items.map(({ heading, lines, link }) =>
    [
      `<h2 dir="auto" style="margin:24px 0 6px;font-size:17px">${escapeHtml(heading)}</h2>`,
      ...lines.map((line) => paragraph(escapeHtml(line).replaceAll("\n", "<br>"))),
      link ? paragraph(anchor(link)) : "",
    ].join("\n"),
  );
  return `<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>${escapeHtml(subjectOf(content))}</title></head>
<body><div style="max-width:600px;font:15px/1.5 system-ui,Arial,sans-serif;overflow-wrap:break-word">
<p style="margin:0;font-weight:bold">${escapeHtml(siteTitle)}</p>
${items.join("\n")}
<div style="margin-top:24px;padding-top:8px;border-top:1px solid #ccc;font-size:13px">
${paragraph(escapeHtml(content.reason))}${paragraph((content.links ?? []).map(anchor).join(" · "))}
</div></div></body></html>
`;
}
