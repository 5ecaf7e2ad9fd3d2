import type { RichDoc, RichNode } from "@/lib/content/fields";
import { createPage } from "../commands/create-page";
import { runCommand } from "../commands/run-command";
import { db } from "../db";
import { systemContext } from "./system-user";

const paragraph = (text: string): RichNode => ({ type: "paragraph", content: [{ type: "text", text }] });

const WELCOME: RichDoc = {
  type: "doc",
  content: [
    paragraph("This is your site's home page. Sign in, open Site Actions and choose Edit Page to make it your own."),
    paragraph("What you type is saved as you go, even if you just leave. Readers see it once you publish."),
  ],
};

/** Returns the id of the home page. */
export async function seedWelcome(): Promise<string> {
  const context = await systemContext();
  const existing = await db().page.findUnique({
    where: { path: "home" },
    select: { id: true, publishedVersionId: true, version: true },
  });
  if (existing?.publishedVersionId) return existing.id;
  const page =
    existing ?? (await createPage(context, { title: "Welcome", slug: "home", fields: { content: WELCOME } })).page;
  await runCommand(context, page.id, { command: "publish", version: page.version, comment: "" });
  return page.id;
}
