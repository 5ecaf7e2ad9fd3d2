import { type EditorState, Plugin, PluginKey, type Transaction } from "@tiptap/pm/state";
import { Decoration, DecorationSet } from "@tiptap/pm/view";
import { FROM_SESSION } from "@/components/authoring/editor/session-field";
import styles from "./editing.module.css";

/** A place in the text that follows the edits around it. It is no part of the content. */
export interface DropPosition {
  id: string;
  pos: number;
  /** Shows a placeholder there. */
  label?: string;
}

const key = new PluginKey<DropPosition[]>("dropPositions");

export const dropPositionsOf = (state: EditorState): DropPosition[] => key.getState(state) ?? [];

/** Changes the drop positions. `change` works with positions in the transaction's resulting document. */
export function changeDropPositions(
  transaction: Transaction,
  change: (dropPositions: DropPosition[]) => DropPosition[],
): Transaction {
  return transaction.setMeta(key, change);
}

function placeholder({ id, pos, label }: DropPosition): Decoration[] {
  if (!label) return [];
  const draw = (): HTMLElement => {
    const element = document.createElement("span");
    element.className = styles.placeholder ?? "";
    element.dataset.uploading = label;
    return element;
  };
  return [Decoration.widget(pos, draw, { key: id, side: -1, ignoreSelection: true })];
}

/** What is typed at a drop position comes after it. A drop position goes when the author deletes the text around it. */
export const dropPositionsPlugin = (): Plugin<DropPosition[]> =>
  new Plugin<DropPosition[]>({
    key,
    state: {
      init: () => [],
      apply(transaction, dropPositions) {
        const moved = dropPositions.flatMap((dropPosition) => {
          const { pos, deletedAcross } = transaction.mapping.mapResult(dropPosition.pos, -1);
          return deletedAcross && !transaction.getMeta(FROM_SESSION) ? [] : [{ ...dropPosition, pos }];
        });
        return transaction.getMeta(key)?.(moved) ?? moved;
      },
    },
    props: {
      decorations(state) {
        const dropPositions = dropPositionsOf(state);
        return dropPositions.length > 0 ? DecorationSet.create(state.doc, dropPositions.flatMap(placeholder)) : null;
      },
    },
  });
