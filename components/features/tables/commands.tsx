import type { ChainedCommands, Editor } from "@tiptap/core";
import type { Node } from "@tiptap/pm/model";
import {
  ArrowDownToLine,
  ArrowLeftToLine,
  ArrowRightToLine,
  ArrowUpToLine,
  ChevronsLeftRight,
  ChevronsRightLeft,
  FoldHorizontal,
  FoldVertical,
  Grid2x2X,
  PanelLeft,
  PanelTop,
  Table,
  TableCellsMerge,
  TableCellsSplit,
  UnfoldHorizontal,
} from "lucide-react";
import { change, textCommand } from "@/components/authoring/commands/define";
import { lazyChange } from "@/components/authoring/commands/lazy-change";
import { NOT_LOADED, openLazyDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command, ContextualTools } from "@/components/authoring/commands/types";
import { laterModule } from "@/components/ui/later-code";

function currentTable({ state }: Editor): Node | null {
  const { $from } = state.selection;
  for (let depth = $from.depth; depth > 0; depth--) {
    if ($from.node(depth).type.name === "table") return $from.node(depth);
  }
  return null;
}

const widths = () => laterModule("tableWidths", () => import("./widths"));

const isHeader = (cell: Node | null): boolean => cell?.type.name === "tableHeader";

function hasHeaderRow(editor: Editor): boolean {
  return currentTable(editor)?.firstChild?.children.every(isHeader) ?? false;
}

function hasHeaderColumn(editor: Editor): boolean {
  const rows = currentTable(editor)?.children ?? [];
  for (let index = 0; index < rows.length; index += rows[index]?.firstChild?.attrs.rowspan ?? 1) {
    if (!isHeader(rows[index]?.firstChild ?? null)) return false;
  }
  return true;
}

export const tableTools: ContextualTools = {
  heading: "Table Tools",
  color: "amber",
  shown: ({ editor }) => editor !== null && currentTable(editor) !== null,
};

function inTable(
  command: Omit<Parameters<typeof textCommand>[0], "run">,
  act: (chain: ChainedCommands) => ChainedCommands,
): Command {
  return textCommand({
    ...command,
    shown: tableTools.shown,
    async run({ editor, report }) {
      const { commands, load } = editor.storage.tableEditing;
      if (!commands) await load().catch(() => report(NOT_LOADED));
      act(change(editor)).run();
    },
  });
}

export const tableCommands = {
  insertTable: textCommand({
    label: "Table",
    icon: Table,
    hint: "Insert a table. Tab moves from cell to cell.",
    disabledReason: ({ editor }) => (currentTable(editor) ? "Move the cursor out of this table first." : null),
    run: (context) =>
      openLazyDialog(
        context,
        Promise.all([
          laterModule("tableDialog", () => import("./table-dialog")),
          context.editor.storage.tableEditing.load(),
        ]),
        ([{ TableDialog }], close) => <TableDialog editor={context.editor} onClose={close} />,
      ),
  }),
  rowAbove: inTable({ label: "Insert Above", icon: ArrowUpToLine, hint: "Add a row." }, (chain) =>
    chain.addRowBefore(),
  ),
  rowBelow: inTable({ label: "Insert Below", icon: ArrowDownToLine, hint: "Add a row." }, (chain) =>
    chain.addRowAfter(),
  ),
  columnBefore: inTable({ label: "Insert Before", icon: ArrowLeftToLine, hint: "Add a column." }, (chain) =>
    chain.addColumnBefore(),
  ),
  columnAfter: inTable({ label: "Insert After", icon: ArrowRightToLine, hint: "Add a column." }, (chain) =>
    chain.addColumnAfter(),
  ),
  // Deleting the last row or column deletes the table.
  deleteRow: inTable({ label: "Delete Row", icon: FoldVertical }, (chain) =>
    chain.command(({ commands }) => commands.deleteRow() || commands.deleteTable()),
  ),
  deleteColumn: inTable({ label: "Delete Column", icon: FoldHorizontal }, (chain) =>
    chain.command(({ commands }) => commands.deleteColumn() || commands.deleteTable()),
  ),
  deleteTable: inTable({ label: "Delete Table", icon: Grid2x2X }, (chain) => chain.deleteTable()),
  mergeCells: inTable(
    {
      label: "Merge Cells",
      icon: TableCellsMerge,
      disabledReason: ({ editor }) =>
        editor.can().mergeCells() ? null : "Select a block of cells first: drag, or use Shift and the arrow keys.",
    },
    (chain) => chain.mergeCells(),
  ),
  splitCell: inTable(
    {
      label: "Split Cell",
      icon: TableCellsSplit,
      disabledReason: ({ editor }) => (editor.can().splitCell() ? null : "Put the cursor in a merged cell first."),
    },
    (chain) => chain.splitCell(),
  ),
  widerColumn: textCommand({
    label: "Wider Column",
    icon: ChevronsLeftRight,
    hint: "You can also drag a column's border.",
    shown: tableTools.shown,
    run: lazyChange(widths, ({ resizeColumn }) => resizeColumn(1)),
  }),
  narrowerColumn: textCommand({
    label: "Narrower Column",
    icon: ChevronsRightLeft,
    shown: tableTools.shown,
    run: lazyChange(widths, ({ resizeColumn }) => resizeColumn(-1)),
  }),
  automaticWidths: textCommand({
    label: "Automatic Widths",
    icon: UnfoldHorizontal,
    shown: tableTools.shown,
    run: lazyChange(widths, ({ clearWidths }) => clearWidths),
  }),
  headerRow: inTable({ label: "Header Row", icon: PanelTop, pressed: ({ editor }) => hasHeaderRow(editor) }, (chain) =>
    chain.toggleHeaderRow(),
  ),
  headerColumn: inTable(
    { label: "Header Column", icon: PanelLeft, pressed: ({ editor }) => hasHeaderColumn(editor) },
    (chain) => chain.toggleHeaderColumn(),
  ),
} satisfies Record<string, Command>;
