import { Extension, InputRule, PasteRule } from "@tiptap/core";
import { isHistoryTransaction } from "@tiptap/pm/history";
import { type EditorState, Plugin, type Transaction } from "@tiptap/pm/state";
import { FROM_SESSION } from "@/components/authoring/editor/session-field";
import { findAddresses, hrefFromInput } from "@/lib/content/links";
import { mayBeCode } from "./typing-shortcuts";

const LONGEST_TYPED_ADDRESS = 2000;

/** Text that is a link already, or code, stays as it is. */
function addLink(transaction: Transaction, from: number, to: number, href: string): void {
  const { doc } = transaction;
  const { link, code } = doc.type.schema.marks;
  if (!link || !code || doc.rangeHasMark(from, to, link) || doc.rangeHasMark(from, to, code)) return;
  transaction.addMark(from, to, link.create({ href }));
}

/** Links the address that a space or Enter has just ended. */
function linkTypedAddress([typing]: readonly Transaction[], before: EditorState, now: EditorState): Transaction | null {
  if (!typing?.docChanged || typing.getMeta(FROM_SESSION) || isHistoryTransaction(typing)) return null;
  const end = before.selection.from;
  if (!before.selection.empty || now.selection.from <= end) return null;
  const { parent, parentOffset } = now.doc.resolve(end);
  const next = parent.textBetween(parentOffset, Math.min(parentOffset + 1, parent.content.size), "", " ");
  if (!parent.isTextblock || next.trim() !== "") return null;

  const line = parent.textBetween(Math.max(0, parentOffset - LONGEST_TYPED_ADDRESS), parentOffset, "", " ");
  const word = line.split(/\s/).at(-1) ?? "";
  const [found] = findAddresses(word);
  if (!found) return null;
  const from = end - word.length + found.index;
  const transaction = now.tr;
  addLink(transaction, from, from + found.text.length, found.href);
  return transaction.docChanged ? transaction : null;
}

/** Addresses become links as they are typed or pasted, and so does Markdown's `[text](address)`. */
export const Autolink = Extension.create({
  name: "autolink",
  // An address pasted over selected text links that text, ahead of any other handling of the paste.
  priority: 1000,

  addInputRules: () => [
    new InputRule({
      // Not `items[i](a.b)`, a picture or an escaped bracket.
      find: /(?<![\w!\\\]])\[([^[\]]+)\]\((\S+)\)$/,
      handler: ({ state, range, match: [, text = "", address = ""] }) => {
        const { tr, schema } = state;
        if (text.trim() === "" || mayBeCode(state, range.from)) return null;
        const href = hrefFromInput(address);
        // A bracket that the address opened does not end it.
        if (href === null || address.split("(").length > address.split(")").length) return null;
        const end = range.from + text.length;
        tr.delete(end + 1, range.to).delete(range.from, range.from + 1);
        tr.addMark(range.from, end, schema.mark("link", { href }));
      },
    }),
  ],

  addPasteRules: () => [
    new PasteRule({
      find: (text) => findAddresses(text).map(({ index, text, href }) => ({ index, text, data: { href } })),
      handler: ({ state, range, match }) => addLink(state.tr, range.from, range.to, match.data?.href),
    }),
  ],

  addProseMirrorPlugins() {
    const { editor } = this;
    return [
      new Plugin({
        appendTransaction: linkTypedAddress,
        props: {
          handlePaste: ({ state: { selection, doc } }, { clipboardData }) => {
            const pasted = clipboardData?.getData("text/plain").trim() ?? "";
            if (selection.empty || /\s/.test(pasted) || !selection.$from.sameParent(selection.$to)) return false;
            const [found] = findAddresses(pasted);
            const selected = doc.textBetween(selection.from, selection.to).trim();
            // An address that is pasted over another address replaces it.
            if (found?.text !== pasted || selected === "" || findAddresses(selected)[0]?.text === selected)
              return false;
            return editor.commands.setLink({ href: found.href });
          },
        },
      }),
    ];
  },
});
