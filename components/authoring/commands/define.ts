import type { ChainedCommands, Editor } from "@tiptap/core";
import { availability, type RuleName } from "@/lib/publishing/command-rules";
import type { PageState } from "@/lib/publishing/page-state";
import type { Command, CommandContext } from "./types";

export type PageContext = CommandContext & { page: PageState };
export type TextContext = CommandContext & { editor: Editor };

const OPENING = "The editor is still opening.";

/** Why the open editor, if there is one, cannot run a command now. */
export function sessionReason({ session }: CommandContext): string | null {
  if (!session) return null;
  const { phase, busy } = session.state.get();
  if (phase === "opening") return OPENING;
  if (phase === "blocked") return "This page cannot be edited now.";
  return phase === "closed" || busy ? "Wait for the current command to finish." : null;
}

/** Why the publishing rules refuse a command. The server enforces the same rules. */
export function ruleReason(rule: RuleName, context: PageContext): string | null {
  const answer = availability(rule, context.page, context.user, context.session !== null);
  return sessionReason(context) ?? (answer.enabled ? null : answer.reason);
}

/** A command that is shown only where there is a page. */
export function pageCommand(command: Command<PageContext>): Command {
  return {
    ...command,
    shown: (context) => context.page !== null && (command.shown?.(context as PageContext) ?? true),
  };
}

/** A command on the rich text: shown in edit mode, and disabled while the text cannot be changed. */
export function textCommand(command: Command<TextContext>): Command {
  const ready = (context: CommandContext): context is TextContext => context.editor !== null;
  const { shown, disabledReason, pressed } = command;
  return {
    editsText: true,
    ...command,
    shown: (context) => context.session !== null && (!shown || (ready(context) && shown(context))),
    disabledReason: (context) =>
      sessionReason(context) ?? (ready(context) ? (disabledReason?.(context) ?? null) : OPENING),
    pressed: pressed && ((context) => ready(context) && pressed(context)),
  };
}

/** Starts a change to the text, and gives the text the focus: now if it can take it, else once a menu has closed. */
export function change(editor: Editor): ChainedCommands {
  const chain = editor.chain().focus();
  editor.view.focus();
  return chain;
}
