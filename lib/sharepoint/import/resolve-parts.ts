/** Gives converted web parts the pages and files of this site, in place of old addresses. */
import type { RichNode } from "@/lib/content/fields";
import { htmlToDoc } from "@/lib/content/html";
import { isSafeHref } from "@/lib/content/links";
import { escapeHtml } from "@/lib/content/render";
import { kindOfPart, mapSettings, type Settings, settingsOf } from "@/lib/content/web-part-node";
import type { PageLinks } from "./page-links";
import type { References } from "./references";
import { parseSourceAddress } from "./source/addresses";
import type { OldLink } from "./source/classic-parts";
import { quoted, type SourcePage } from "./source/record";

interface Surroundings {
  page: SourcePage;
  links: PageLinks;
  references: References;
}

function resolveLink({ href, picture, ...words }: OldLink, { references }: Surroundings): Settings[] {
  const target = references.link(href) ?? { href: href.replaceAll(" ", "%20") };
  const mediaId = (picture && references.picture({ src: picture, alt: "" })) || undefined;
  if ("pageId" in target) return [{ ...words, mediaId, pageId: target.pageId }];
  if ("mediaId" in target) return [];
  if (isSafeHref(target.href)) return [{ ...words, mediaId, href: target.href }];
  references.remarks.push({ kind: "link", message: `The link to ${quoted(href)} was removed from its Quick Links.` });
  return [];
}

function resolveSettings(part: RichNode, around: Surroundings): Settings | null {
  const { source, ...settings } = settingsOf(part);
  if (kindOfPart(part) === "quickLinks" && Array.isArray(settings.links)) {
    const links = settings.links.flatMap((it) => (typeof it?.href === "string" ? resolveLink(it, around) : [it]));
    return links.length > 0 ? { ...settings, links } : null;
  }
  if (typeof source !== "string") return settings;
  const { page, links, references } = around;
  const address = parseSourceAddress(source);
  if (kindOfPart(part) === "reusable") {
    const pageId = address && links.find(address, page);
    if (pageId) return settings.hasNoPlace ? null : { ...settings, pageId };
    const message = `The Reusable Content ${quoted(source)} is missing. Export that list too, and import again.`;
    references.remarks.push({ kind: "field", message });
    return null;
  }
  const section = links.section(source, page);
  if (section) return { ...settings, ...section };
  const message = `Its Page List was left out, because nothing from ${quoted(source)} has been imported.`;
  references.remarks.push({ kind: "link", message });
  return null;
}

/** Quick Links cannot hold a document, so those follow it as attachments. */
function documentsOf(part: RichNode, { references }: Surroundings): RichNode[] {
  const { links } = settingsOf(part);
  return (Array.isArray(links) ? (links as OldLink[]) : []).flatMap((link) => {
    if (typeof link?.href !== "string" || !("mediaId" in (references.link(link.href) ?? {}))) return [];
    const [href, label, description] = [link.href, link.label ?? link.href, link.description ?? ""]
      .map(String)
      .map(escapeHtml);
    return htmlToDoc(`<p><a href="${href}">${label}</a> ${description}</p>`, references).doc.content;
  });
}

export function resolveParts(nodes: RichNode[], around: Surroundings): RichNode[] {
  return nodes.flatMap((node): RichNode[] => {
    if (node.type === "webPart") {
      const settings = resolveSettings(node, around);
      const part = settings && { ...node, attrs: { ...node.attrs, settings: mapSettings(settings, String) } };
      return [...(part ? [part] : []), ...documentsOf(node, around)];
    }
    if (!node.content?.length) return [node];
    const content = resolveParts(node.content, around);
    return [{ ...node, content: content.length > 0 ? content : [{ type: "paragraph" }] }];
  });
}
