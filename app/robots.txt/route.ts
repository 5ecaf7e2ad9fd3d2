import { getSettings, siteOrigin } from "@/lib/server/site/settings";

// Next.js would otherwise make this file once, during the build.
export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  const rules = (await getSettings()).anyoneMayRead
    ? ["Disallow: /search?", "Disallow: /sign-in?", `Sitemap: ${siteOrigin()}/sitemap.xml`]
    : ["Disallow: /"];
  return new Response(`User-agent: *\n${rules.join("\n")}\n`, {
    headers: { "Content-Type": "text/plain; charset=utf-8", "Cache-Control": "no-cache" },
  });
}
