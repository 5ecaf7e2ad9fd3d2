import type { Editor } from "@tiptap/core";
import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import { change } from "@/components/authoring/commands/define";
import { Checkbox } from "@/components/ui/checkbox";
import { FormDialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/text-field";
import styles from "./table-dialog.module.css";

const MAX_COLUMNS = 20;
const MAX_ROWS = 100;
const GRID = Array.from({ length: 48 }, (_, index) => ({ column: (index % 8) + 1, row: Math.floor(index / 8) + 1 }));

function sizeError(typed: string, max: number): string | null {
  const size = Number(typed);
  return Number.isInteger(size) && size >= 1 && size <= max ? null : `Enter a whole number from 1 to ${max}.`;
}

export function TableDialog({ editor, onClose }: { editor: Editor; onClose: () => void }): ReactNode {
  const [columns, setColumns] = useState("3");
  const [rows, setRows] = useState("3");
  const [withHeaderRow, setHeaderRow] = useState(true);
  const [tried, setTried] = useState(false);
  const columnsError = sizeError(columns, MAX_COLUMNS);
  const rowsError = sizeError(rows, MAX_ROWS);

  const insert = (): void => {
    setTried(true);
    if (columnsError || rowsError) return;
    flushSync(onClose);
    // After the selection, which a table should not replace.
    const { to, $to, empty } = editor.state.selection;
    const chain = change(editor);
    if (!empty && $to.parent.inlineContent) chain.setTextSelection(to);
    else if (!empty) chain.insertContentAt(to, { type: "paragraph" });
    chain.insertTable({ rows: Number(rows), cols: Number(columns), withHeaderRow }).run();
  };

  return (
    <FormDialog title="Insert Table" confirm="Insert" onClose={onClose} onSubmit={insert}>
      <div className={styles.tableSize}>
        <div className={styles.numbers}>
          <TextField
            label="Columns"
            inputMode="numeric"
            autoFocus
            onFocus={({ target }) => target.select()}
            error={tried ? columnsError : null}
            value={columns}
            onChange={setColumns}
          />
          <TextField
            label="Rows"
            inputMode="numeric"
            error={tried ? rowsError : null}
            value={rows}
            onChange={setRows}
          />
          <Checkbox isSelected={withHeaderRow} onChange={setHeaderRow}>
            Header row
          </Checkbox>
        </div>
        {/* The grid is a shortcut for pointers. The fields do the same, and are accessible. */}
        <div className={styles.grid} aria-hidden>
          {GRID.map(({ column, row }) => (
            <span
              key={`${column}:${row}`}
              data-cell={column <= Number(columns) && row <= Number(rows) && (withHeaderRow && row === 1 ? "th" : "td")}
              onPointerUp={() => {
                setColumns(String(column));
                setRows(String(row));
              }}
            />
          ))}
        </div>
      </div>
    </FormDialog>
  );
}
