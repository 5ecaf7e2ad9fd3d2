/** Stored values as SharePoint's fields show them. */
import type { Picture, RichDoc, RichNode } from "@/lib/content/fields";
import { layoutOf } from "@/lib/content/layouts";
import { mediaUrl } from "@/lib/content/media";
import { linkedPageIds } from "@/lib/content/references";
import { escapeHtml, renderHtml } from "@/lib/content/render";
import { kindOfPart, partName } from "@/lib/content/web-part-node";
import { hasLevel } from "@/lib/server/access/policy";
import { linkedHrefs } from "@/lib/server/pages/view/page-references";
import type { Row } from "@/lib/server/rest/query";
import type { Loaded } from "@/lib/server/rest/read";
import type { Column, Table } from "@/lib/server/rest/tables";
import type { Call } from "./call";

const SHAREPOINT_LAYOUTS: Record<string, string> = {
  article: "PageFromDocLayout",
  "article-left": "ArticleLeft",
  "article-right": "ArticleRight",
  welcome: "WelcomeSplash",
};

export const layoutFileName = (id: string): string => `${SHAREPOINT_LAYOUTS[id] ?? id}.aspx`;

/** A part's settings can name pages that are hidden from a reader, by id and by a link's text. */
const partWithoutSettings = (part: RichNode): string =>
  `<div class="web-part part-card">${escapeHtml(partName(kindOfPart(part)))}</div>`;

function present(
  call: Call,
  page: { id: string; sectionId: number },
  type: Column["type"] | undefined,
  value: unknown,
  hrefs: Record<string, string>,
): unknown {
  if (value === null || value === undefined) return null;
  switch (type) {
    case "content":
      // Readers cannot write it back, and must not learn which unpublished pages it links to.
      return renderHtml(value as RichDoc, {
        ...(hasLevel(call.user, page, "edit") ? { lossless: true } : { webPart: partWithoutSettings }),
        pageHref: (id) => hrefs[id] ?? null,
      });
    case "picture": {
      const { mediaId, alt } = value as Picture;
      return `<img alt="${escapeHtml(alt)}" src="${mediaUrl(mediaId)}">`;
    }
    case "caption":
      return escapeHtml(value as string);
    case "layout": {
      const { id, label } = layoutOf(value as string);
      return { Description: label, Url: `${call.origin}/_catalogs/masterpage/${layoutFileName(id)}` };
    }
    case "time":
      return (value as Date).toISOString().replace(".000Z", "Z");
    default:
      return value;
  }
}

/** `Author/Title` becomes a property of `Author`, which is null if there is no such person. */
function nest(flat: [string, unknown][]): Row {
  const row: Row = {};
  for (const [field, value] of flat) {
    const [group = "", member] = field.split("/");
    row[group] = member ? { ...(row[group] as Row), [member]: value } : value;
  }
  for (const group of ["CheckoutUser", "CheckedOutByUser"]) {
    if (group in row && Object.values(row[group] as Row).every((value) => value === null)) row[group] = null;
  }
  return row;
}

export async function presentRows(call: Call, { columns }: Table, rows: Loaded[]): Promise<Row[]> {
  const linked = rows
    .flatMap(({ values }) => Object.entries(values))
    .flatMap(([field, value]) => (value && columns[field]?.type === "content" ? linkedPageIds(value as RichDoc) : []));
  const hrefs = await linkedHrefs(call.user, call.settings, [...new Set(linked)]);
  return rows.map(({ pageId, sectionId, values }) =>
    nest(
      Object.entries(values).map(([field, value]) => [
        field,
        present(call, { id: pageId, sectionId }, columns[field]?.type, value, hrefs),
      ]),
    ),
  );
}
