import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ENGLISH, languageAttributes } from "@/lib/content/language";
import { accentCss } from "@/lib/publishing/accent";
import { iconLink } from "@/lib/publishing/brand";
import { currentRequest, type SiteRequest } from "./request";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/rich-text.css";
import "./styles/web-parts.css";
import "./styles/sections.css";

/** The error page must show even when the database is away. */
async function siteSettings(): Promise<SiteRequest["settings"] | undefined> {
  return (await currentRequest().catch(() => null))?.settings;
}

export async function generateMetadata(): Promise<Metadata> {
  const { href, type } = iconLink((await siteSettings())?.iconId ?? null);
  // The title is for a screen that sets none, such as the error page.
  return { title: "Holdfast", icons: { icon: { url: href, type } } };
}

// Every page depends on who is asking.
export const dynamic = "force-dynamic";

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const settings = await siteSettings();
  return (
    <html {...languageAttributes(settings?.language ?? "en")}>
      <body {...ENGLISH}>
        {settings?.accent && <style>{accentCss(settings.accent)}</style>}
        {children}
      </body>
    </html>
  );
}
