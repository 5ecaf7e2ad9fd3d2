import { escapeHtml } from "@/lib/content/render";
import type { ImportFiles } from "../files";

export type Folder = Record<string, string | Uint8Array>;
export type Row = Record<string, string>;

export function inMemory(folder: Folder): ImportFiles {
  const read = async (name: string) => Buffer.from(folder[name] as string);
  return { names: Object.keys(folder), notes: [], read, size: async (name) => (await read(name)).length };
}

export function csv(rows: Row[], delimiter = ",") {
  const names = [...new Set(rows.flatMap(Object.keys))];
  return [names, ...rows.map((row) => names.map((name) => row[name] ?? ""))]
    .map((cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter)}\r\n`)
    .join("");
}

export function aspx(row: Row, markup = "") {
  const fields = Object.entries(row).map(
    ([name, value]) => `<mso:${name} msdt:dt="string">${escapeHtml(value)}</mso:${name}>`,
  );
  return `<%@ Page Inherits="Microsoft.SharePoint.Publishing.TemplateRedirectionPage,Microsoft.SharePoint.Publishing" %>
<html xmlns:mso="urn:schemas-microsoft-com:office:office"><head><!--[if gte mso 9]><xml>
<mso:CustomDocumentProperties>${fields.join("\n")}</mso:CustomDocumentProperties></xml><![endif]--></head>${markup}`;
}

export function pnpFile(name: string, row: Row, webParts = "") {
  const properties = Object.entries(row).map(
    ([key, value]) => `<pnp:Property Key="${key}" Value="${escapeHtml(value)}" />`,
  );
  return `<pnp:File Src="Pages\\${name}" Folder="{site}/Pages"><pnp:Properties>${properties.join("")}</pnp:Properties>
<pnp:WebParts>${webParts}</pnp:WebParts></pnp:File>`;
}

export function pnp(...entries: string[]) {
  return `<?xml version="1.0"?>
<pnp:Provisioning xmlns:pnp="http://schemas.dev.office.com/PnP/2018/07/ProvisioningSchema">
${entries.join("\n")}
</pnp:Provisioning>`;
}
