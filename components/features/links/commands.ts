import { ExternalLink, Link, Pencil, Unlink } from "lucide-react";
import { change, type TextContext, textCommand } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command, ContextualTools } from "@/components/authoring/commands/types";
import { laterModule } from "@/components/ui/later-code";
import { fetchLinkTargets } from "./targets";

export const linkTools: ContextualTools = {
  heading: "Link Tools",
  color: "blue",
  shown: ({ editor }) => editor?.isActive("link") ?? false,
};

const linkDialog = () => laterModule("linkDialog", () => import("./link-dialog"));
const openLinkDialog = opensDialog(async () => (await linkDialog()).LinkDialog);

async function openLink({ editor, transport, report }: TextContext): Promise<void> {
  const { href, pageId, fragment } = editor.getAttributes("link");
  if (href?.startsWith("#")) {
    const { positionOfFragment } = await import("./anchors");
    const position = positionOfFragment(editor.state.doc, href.slice(1));
    if (position === undefined) return report("The place that this link leads to is no longer on the page.");
    return void change(editor).setTextSelection(position).scrollIntoView().run();
  }
  if (!pageId) return void window.open(href, "_blank", "noopener");
  const result = await fetchLinkTargets(transport, { ids: [pageId] });
  if (result.outcome !== "ok") return report("The linked page could not be looked up. Check your connection.");
  const address = result.targets[0]?.href;
  if (address) window.open(fragment ? `${address}#${fragment}` : address, "_blank", "noopener");
  else report("The linked page has been deleted.");
}

export const linkCommands = {
  link: textCommand({
    label: "Link",
    icon: Link,
    hint: "Link to a page of this site or a web address.",
    shortcut: "Mod+K",
    listens: "text",
    disabledReason: ({ editor }) => (editor.isActive("codeBlock") ? "A code block cannot hold a link." : null),
    run: openLinkDialog,
  }),
  editLink: textCommand({ label: "Edit Link", icon: Pencil, shown: linkTools.shown, run: openLinkDialog }),
  openLink: textCommand({
    label: "Open Link",
    icon: ExternalLink,
    hint: "Follow the link in a new tab, or go to its place on this page.",
    shown: linkTools.shown,
    run: openLink,
  }),
  unlink: textCommand({
    label: "Remove Link",
    icon: Unlink,
    hint: "Remove the link and keep its text.",
    disabledReason: ({ editor }) => (editor.isActive("link") ? null : "Put the cursor in a link first."),
    run: ({ editor }) => change(editor).unsetLink().run(),
  }),
} satisfies Record<string, Command>;
