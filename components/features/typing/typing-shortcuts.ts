import { Extension, InputRule, nodeInputRule, textblockTypeInputRule, wrappingInputRule } from "@tiptap/core";
import type { Node, Schema } from "@tiptap/pm/model";
import { type EditorState, Plugin, PluginKey } from "@tiptap/pm/state";

/** A span that the last key closed: its delimiter's character, and the last character of its text. */
interface Closed {
  sign: string;
  last: string;
}

const justClosed = new PluginKey<Closed | null>("justClosed");

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー、。，：；！？\p{Extended_Pictographic}\ufe0f`;
const OPEN_CODE = new RegExp(String.raw`(?:^|[\s\p{Ps}"'${UNSPACED}])\x60[^\x60]*$`, "u");

const isPunctuation = (character: string): boolean => /[\p{P}\p{S}]/u.test(character);

/** CommonMark's rule for a closing delimiter, which depends on the character after it. */
function closes({ sign, last }: Closed, following: string): boolean {
  const [next = " "] = following;
  return next !== sign && (sign === "`" || !isPunctuation(last) || /\s/.test(next) || isPunctuation(next));
}

/** Whether `pos` is in code, or after a backtick that may yet make it so. There, delimiters are only characters. */
export function mayBeCode({ doc, schema }: EditorState, pos: number): boolean {
  const { parent, parentOffset } = doc.resolve(pos);
  const before = parent.textBetween(Math.max(0, parentOffset - 500), parentOffset);
  return doc.rangeHasMark(pos, pos + 1, schema.mark("code").type) || OPEN_CODE.test(before);
}

/** Delimiters touch their text, and a span starts at the start of a word: `2 * 3 * 4` and `2*3*4` are arithmetic. */
function spanRule(delimiter: string, name: string, attrs?: Record<string, string>): InputRule {
  const sign = delimiter.charAt(0);
  const fence = `[${sign}]{${delimiter.length}}`;
  const edge = String.raw`[^\s${sign}]`;
  // Chinese and Japanese put no space before a word. Allow only `**` and backticks there, because `*` still
  // multiplies and `~~` marks a tone of voice.
  const unspaced = delimiter === "**" || delimiter === "`" ? UNSPACED : "";
  return new InputRule({
    find: new RegExp(
      String.raw`(?<=^|[\s\p{Ps}\p{Pi}"'—–${unspaced}])${fence}(${edge}(?:(?:(?!${fence}).)*${edge})?)${fence}$`,
      "u",
    ),
    handler: ({ state, range: { from, to }, match: [, text = ""] }) => {
      const { tr, doc, schema } = state;
      const closed = { sign, last: [...text].at(-1) ?? "" };
      const { parent, parentOffset } = doc.resolve(to);
      const following = parent.textBetween(parentOffset, Math.min(parentOffset + 2, parent.content.size), "", " ");
      // Wildcards: `*.*`, `*.docx,*.xlsx`, `*/logs/*`.
      const isPattern = sign === "*" && /^[./\\][^.]|^\.$|[/\\]$/.test(text);
      const isEscaped = sign !== "`" && text.endsWith("\\");
      const before = parent.textBetween(0, parentOffset - (to - from), "", " ").slice(-1);
      // CommonMark's rule for an opening delimiter is the same, mirrored.
      const opens = !/\p{L}/u.test(before) || closes({ sign, last: [...text][0] ?? "" }, before);
      if (!opens || isPattern || isEscaped || !closes(closed, following) || mayBeCode(state, from)) return null;
      const mark = schema.mark(name, attrs);
      tr.delete(to - delimiter.length, to).delete(from, from + delimiter.length);
      tr.addMark(from, from + text.length, mark)
        .removeStoredMark(mark.type)
        .setMeta(justClosed, closed);
    },
  });
}

function blockRules({ nodes }: Schema): InputRule[] {
  const { heading, bulletList, orderedList, blockquote, codeBlock, horizontalRule } = nodes;
  if (!heading || !bulletList || !orderedList || !blockquote || !codeBlock || !horizontalRule) return [];
  const fence = textblockTypeInputRule({
    find: /^```([a-z]+)?\s$/,
    type: codeBlock,
    getAttributes: ([, language]) => ({ language }),
  });
  const fitsInCode = (node: Node): boolean => node.isText && !node.marks.some(({ type }) => type.name === "link");
  // Tiptap offers Enter to the rules as "\n", which `\s` would match.
  return [
    textblockTypeInputRule({
      find: /^(#{2,4})[ \u00a0]$/,
      type: heading,
      getAttributes: ([, signs]) => ({ level: signs?.length }),
    }),
    wrappingInputRule({ find: /^-[ \u00a0]$/, type: bulletList }),
    wrappingInputRule({ find: /^1\.[ \u00a0]$/, type: orderedList, joinPredicate: () => false }),
    wrappingInputRule({ find: /^>[ \u00a0]$/, type: blockquote }),
    new InputRule({
      find: fence.find,
      handler: (input) => (input.state.selection.$from.parent.children.every(fitsInCode) ? fence.handler(input) : null),
    }),
    nodeInputRule({ find: /^---$/, type: horizontalRule }),
  ];
}

/** The shortcuts that the author guide lists, except links. Those of Tiptap's extensions are turned off. */
export const TypingShortcuts = Extension.create({
  name: "typingShortcuts",

  addInputRules() {
    return [
      ...blockRules(this.editor.schema),
      spanRule("**", "bold"),
      spanRule("*", "italic"),
      spanRule("~~", "strike"),
      spanRule("==", "highlight", { name: "yellow" }),
      spanRule("`", "code"),
    ];
  },

  addProseMirrorPlugins() {
    const { editor } = this;
    return [
      new Plugin<Closed | null>({
        key: justClosed,
        state: {
          init: () => null,
          apply: (tr, closed) => tr.getMeta(justClosed) ?? (tr.docChanged || tr.selectionSet ? null : closed),
        },
        props: {
          // A span is formatted as soon as it is closed. If the next key disproves it, its delimiters are restored.
          handleTextInput: (view, _from, _to, text) => {
            const closed = justClosed.getState(view.state);
            if (!closed || view.composing || closes(closed, text) || !editor.commands.undoInputRule()) return false;
            view.dispatch(view.state.tr.insertText(text).scrollIntoView());
            return true;
          },
        },
      }),
    ];
  },
});
