/** An exported page: HTML that a browser shows, with all else about the page as JSON in its head. */

import * as z from "zod";
import { directionOf } from "@/lib/content/language";
import { escapeHtml } from "@/lib/content/render";
import { LEVELS } from "@/lib/publishing/access";
import { SourceError } from "./record";

/** No page's address starts with an underscore. */
export const EXPORTED_MEDIA = "_media";

const personSchema = z.object({ name: z.string().max(100), email: z.string().max(254).toLowerCase() });

/** Those of the page's nearest section, so that the page stays restricted even if it is imported alone. */
const permissionsSchema = z.object({
  grants: z.array(z.object({ to: z.string().max(300), level: z.enum(LEVELS), name: z.string().max(100) })),
  isOwn: z.boolean(),
  /** Whether sections further up limit its audience too. */
  isNested: z.boolean(),
  /** Those that its own grants name, with the members who were added by hand. */
  groups: z.array(
    z.object({ name: z.string().max(100), companyName: z.string().nullable(), members: z.array(personSchema) }),
  ),
});

const instant = z.iso.datetime({ offset: true });

const factsSchema = z.object({
  id: z.uuid(),
  path: z.string().regex(/^[\p{L}\p{N}\p{M}-]{1,120}(?:\/[\p{L}\p{N}\p{M}-]{1,120})*$/u),
  position: z.number(),
  kind: z.enum(["publishing", "wiki"]),
  isHome: z.boolean(),
  /** `superseded` is the live version of a page that has a later draft, in a file of its own. */
  state: z.enum(["live", "draft", "superseded"]),
  /** Of the fields as exported. Their own site imports the file only while its page still has this hash. */
  fieldsHash: z.string(),
  number: z.optional(z.int().min(1).max(2_000_000_000)),
  /** When the live version goes offline. */
  endAt: z.optional(z.iso.datetime()),
  /** When a draft is to go live, and then offline. */
  schedule: z.optional(z.object({ startAt: instant, endAt: instant.nullable() })),
  rules: z.optional(z.object({ requireApproval: z.boolean(), forbidSelfApproval: z.boolean() })),
  permissions: z.optional(permissionsSchema),
  /** Only those who had signed in could read the site. */
  isPrivateSite: z.optional(z.boolean()),
  redirects: z.array(z.string().max(1000)),
  fields: z.object({
    layout: z.string(),
    title: z.string(),
    byline: z.string(),
    articleDate: z.string(),
    summary: z.string(),
    picture: z.object({ src: z.string(), alt: z.string() }).nullable(),
    pictureCaption: z.string(),
    tags: z.optional(z.array(z.string())),
    language: z.optional(z.string()),
  }),
});

export type ExportedFacts = z.output<typeof factsSchema>;

const OPENING = '<script type="application/json" id="holdfast-page">';

export function writeExported(facts: ExportedFacts, body: string): string {
  const { title, byline, articleDate, summary, picture, pictureCaption, language } = facts.fields;
  const lines = [byline, articleDate, summary].filter(Boolean).map((line) => `<p>${escapeHtml(line)}</p>`);
  const figure = picture
    ? `<figure><img src="${escapeHtml(picture.src)}" alt="${escapeHtml(picture.alt)}"><figcaption>${escapeHtml(pictureCaption)}</figcaption></figure>`
    : "";
  return `<!doctype html>
<html${language ? ` lang="${escapeHtml(language)}" dir="${directionOf(language)}"` : ""}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escapeHtml(title)}</title>
<style>body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.6 system-ui } img { max-width: 100% }</style>
${OPENING}
${JSON.stringify(facts, null, 2).replaceAll("<", "\\u003c")}
</script>
</head>
<body>
<header><h1>${escapeHtml(title)}</h1>${lines.join("")}${figure}</header>
<main>${body}</main>
</body>
</html>
`;
}

/** Null for any other HTML. */
export function readExported(html: string): { facts: ExportedFacts; body: string } | null {
  const start = html.indexOf(OPENING);
  if (start < 0) return null;
  const [from, to] = [html.indexOf("<main>", start), html.lastIndexOf("</main>")];
  if (from < 0 || to < from) throw new SourceError("It was exported by Holdfast, but has lost its main element.");
  try {
    const facts = factsSchema.parse(JSON.parse(html.slice(start + OPENING.length, html.indexOf("</script>", start))));
    return { facts, body: html.slice(from + "<main>".length, to) };
  } catch (error) {
    const name = error instanceof z.ZodError ? ` Look at ${error.issues[0]?.path.join(".")}.` : "";
    throw new SourceError(`It was exported by Holdfast, but the JSON in its head is damaged.${name}`);
  }
}
