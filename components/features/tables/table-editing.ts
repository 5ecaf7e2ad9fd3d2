import { type Command, Extension, type RawCommands } from "@tiptap/core";
import { atFirstUse } from "@/components/ui/first-use";
import { laterModule } from "@/components/ui/later-code";

interface TableStorage {
  commands?: Partial<RawCommands>;
  load(): Promise<void>;
}

declare module "@tiptap/core" {
  interface Storage {
    tableEditing: TableStorage;
  }
}

const COMMAND_NAMES = [
  "insertTable",
  "deleteTable",
  "addRowBefore",
  "addRowAfter",
  "deleteRow",
  "addColumnBefore",
  "addColumnAfter",
  "deleteColumn",
  "mergeCells",
  "splitCell",
  "toggleHeaderRow",
  "toggleHeaderColumn",
  "goToNextCell",
  "goToPreviousCell",
] as const;

/** The code for editing tables is large. It is fetched at once for a page that has a table, and else at first use. */
export const TableEditing = Extension.create<object, TableStorage>({
  name: "tableEditing",
  addStorage: () => ({}) as TableStorage,
  onBeforeCreate() {
    const { editor, storage } = this;
    storage.load = async (): Promise<void> => {
      if (storage.commands) return;
      // A page with a table needs this at once, so load it without the rest of the later code.
      const alone = () => import("./tiptap-table");
      const { addTiptapTable } = await (editor.view.dom.querySelector("table")
        ? alone()
        : laterModule("tableEditing", alone));
      if (!editor.isDestroyed) storage.commands ??= addTiptapTable(editor);
    };
  },
  onCreate() {
    const fetchCode = (): void =>
      void this.storage.load().catch(() => addEventListener("online", fetchCode, { once: true }));
    if (this.editor.view.dom.querySelector("table")) fetchCode();
    else atFirstUse(fetchCode);
  },
  addCommands() {
    const passOn =
      (name: keyof RawCommands) =>
      (...args: unknown[]): Command => {
        const command = this.storage.commands?.[name];
        return command ? Reflect.apply(command, undefined, args) : () => false;
      };
    return Object.fromEntries(COMMAND_NAMES.map((name) => [name, passOn(name)]));
  },
});
