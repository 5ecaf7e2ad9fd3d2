import { type EditorState, Plugin, PluginKey, type Transaction } from "@tiptap/pm/state";
import { Decoration, DecorationSet } from "@tiptap/pm/view";
import { FROM_SESSION } from "@/components/editor/session-field";
import styles from "./editing.module.css";

/** A place in the text that follows the edits around it. It is no part of the content. */
export interface Spot {
  id: string;
  pos: number;
  /** Shows a placeholder there. */
  label?: string;
}

const key = new PluginKey<Spot[]>("spots");

export const spotsOf = (state: EditorState): Spot[] => key.getState(state) ?? [];

/** Changes the spots, whose positions are by then those in the transaction's resulting document. */
export function changeSpots(transaction: Transaction, change: (spots: Spot[]) => Spot[]): Transaction {
  return transaction.setMeta(key, change);
}

function placeholder({ id, pos, label }: Spot): Decoration[] {
  if (!label) return [];
  const draw = (): HTMLElement => {
    const element = document.createElement("span");
    element.className = styles.placeholder ?? "";
    element.dataset.uploading = label;
    return element;
  };
  return [Decoration.widget(pos, draw, { key: id, side: -1, ignoreSelection: true })];
}

/** What is typed at a spot comes after it. A spot goes when the author deletes the text around it. */
export const spotsPlugin = (): Plugin<Spot[]> =>
  new Plugin<Spot[]>({
    key,
    state: {
      init: () => [],
      apply(transaction, spots) {
        const moved = spots.flatMap((spot) => {
          const { pos, deletedAcross } = transaction.mapping.mapResult(spot.pos, -1);
          return deletedAcross && !transaction.getMeta(FROM_SESSION) ? [] : [{ ...spot, pos }];
        });
        return transaction.getMeta(key)?.(moved) ?? moved;
      },
    },
    props: {
      decorations(state) {
        const spots = spotsOf(state);
        return spots.length > 0 ? DecorationSet.create(state.doc, spots.flatMap(placeholder)) : null;
      },
    },
  });
