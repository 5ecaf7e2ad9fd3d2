import type { Editor } from "@tiptap/core";
import type { ComponentType, ReactNode } from "react";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import type { Transport } from "@/lib/autosave/transport";
import type { BrowserUser } from "@/lib/publishing/access";
import type { ServerActions } from "@/lib/publishing/actions";
import type { PageState } from "@/lib/publishing/page-state";
import type { Attention } from "@/lib/publishing/replies";
import type { UiVersion } from "@/lib/publishing/ui-version";
import type { InPlace } from "./in-place";
import type { CommandFailure, Send } from "./sender";

export interface BarProps {
  ui: UiVersion;
  user: BrowserUser;
  /** Null on a screen that is not one of the site's pages. */
  page: PageState | null;
  timeZone: string;
  attention?: Attention;
  actions?: ServerActions;
  /** Leaves out the notes on the page's state, for a screen that shows that state in full. */
  quiet?: boolean;
}

/** What a command may know and do. */
export interface CommandContext extends Omit<BarProps, "actions"> {
  commands: Commands;
  /** Null outside edit mode. */
  session: EditSession | null;
  /** Null until the rich text can be edited. Import only types from Tiptap here, or view mode will download it. */
  editor: Editor | null;
  transport: Transport;
  /** Loads another page, saving first in edit mode. */
  navigate(href: string): void;
  inPlace: InPlace;
  /** Runs a publishing command, and shows the page as it is afterwards. Resolves with why it failed, or null. */
  send: Send;
  openDialog(render: (close: () => void) => ReactNode): void;
  /** Shows a message under the bar. Null takes it away. */
  report(message: CommandFailure | null): void;
}

export type CommandIcon = ComponentType<{ size?: number; "aria-hidden"?: boolean }>;

/** Tools for one kind of thing, such as a table: a contextual tab in the ribbon, and a strip in the console. */
export interface ContextualTools {
  heading: string;
  color?: "amber" | "violet" | "blue";
  /** Asked at every key-press. */
  shown(context: CommandContext): boolean;
}

/** Defined once, for both UIs. `shown`, `disabledReason` and `pressed` run at every key-press, so keep them cheap. */
export interface Command<Context = CommandContext> {
  label: string;
  icon: CommandIcon;
  /** One sentence for the tooltip. */
  hint?: string;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. */
  shortcut?: string;
  /** Where the bar listens for the shortcut. Left out when the editor's own keymap has it. */
  listens?: "page" | "text";
  /** Set by `textCommand`. The slash menu offers these. */
  editsText?: boolean;
  /** False where the command has no meaning. */
  shown?(context: Context): boolean;
  /** Why it cannot run now, or null. */
  disabledReason?(context: Context): string | null;
  /** Makes it a toggle. */
  pressed?(context: Context): boolean;
  /** Preloads what `run` needs, when its menu opens or its button is reached. It must change nothing. */
  prepare?(context: Context): unknown;
  run(context: Context): unknown;
}

export type Commands = Record<string, Command>;

export interface MenuDefinition<Id extends string = string> {
  label: string;
  /** Lines are drawn between the sections that show something. */
  sections: Id[][];
}
