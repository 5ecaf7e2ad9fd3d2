// @vitest-environment happy-dom
import { Editor } from "@tiptap/core";
import { UndoRedo } from "@tiptap/extensions";
import { TextSelection } from "@tiptap/pm/state";
import * as fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import type { RichDoc } from "@/lib/content/fields";
import { fragmentsOf, fragmentTargets, splitAnchors } from "@/lib/content/fragments";
import { contentExtensions } from "@/lib/content/schema";
import { toCanonical } from "@/lib/content/schema/canonical";
import { doc, h, link, p, table, ul, withAttrs } from "@/lib/content/testing/build";
import { plainText } from "@/lib/content/text";
import { FollowAnchors } from "./anchors";

let editor: Editor;
afterEach(() => editor.destroy());

function open(content: RichDoc): void {
  editor?.destroy();
  const extensions = [...contentExtensions(), UndoRedo, FollowAnchors];
  editor = new Editor({ element: document.createElement("div"), content, extensions });
}

const targets = () => fragmentTargets(toCanonical(editor.state.doc));
const ids = () => targets().map(({ block, ids }) => `${plainText(block)}: ${ids.join(" ")}`);
const type = (text: string) => editor.view.dispatch(editor.state.tr.insertText(text));
const copy = () => editor.view.serializeForClipboard(editor.state.selection.content()).dom.innerHTML;

test("a heading that gains a name stays the same element, so that a composition goes on", () => {
  open(doc(h(2, "Ebb")));
  const element = editor.view.dom.firstChild;
  editor.commands.setTextSelection(4);
  type("s");
  expect(ids()).toEqual(["Ebbs: ebbs ebb"]);
  expect(editor.view.dom.firstChild).toBe(element);
  editor.chain().setHeading({ level: 3 }).setTextAlign("center").run();
  expect(editor.view.dom.querySelector("h3")?.style.textAlign).toBe("center");
  expect(ids()).toEqual(["Ebbs: ebbs ebb"]);
});

test("a former name survives typing that passes through it", () => {
  open(doc(withAttrs(h(2, "Flood"), { anchors: "ebb" })));
  editor.commands.setTextSelection({ from: 1, to: 6 });
  for (const key of "Ebb tide") type(key);
  expect(ids()[0]?.split(" ")).toEqual(expect.arrayContaining(["ebb", "flood"]));
});

test("a footnote's text that is cut and pasted takes its name along", () => {
  open(doc(withAttrs(p("Note"), { anchors: "n1" }), p("x")));
  editor.commands.setTextSelection({ from: 1, to: 5 });
  const html = copy();
  editor.chain().deleteSelection().setTextSelection(4).run();
  editor.view.pasteHTML(html);
  expect(ids()).toEqual(["xNote: n1"]);
});

test("no run of edits stores a name twice, and none but a deletion loses one", async () => {
  const page = doc(
    p(link("#step_2", "to"), link("#n1", "1")),
    withAttrs(h(2, "Step"), { anchors: "old" }),
    ul("one", "two"),
    h(3, "Step"),
    table([h(2, "Cell"), "b"]),
    withAttrs(p("Note"), { anchors: "n1" }),
  );
  const edits: Record<string, () => unknown> = {
    type: () => type("x"),
    split: () => editor.commands.splitBlock(),
    heading: () => editor.commands.toggleHeading({ level: 2 }),
    list: () => editor.commands.toggleBulletList(),
    quote: () => editor.commands.toggleBlockquote(),
    join: () => editor.commands.joinTextblockBackward(),
    copy() {
      const { from } = editor.state.selection;
      const { doc, tr } = editor.state;
      editor.view.dispatch(tr.setSelection(TextSelection.between(doc.resolve(1), doc.resolve(15))));
      const html = copy();
      editor.commands.setTextSelection(from);
      editor.view.pasteHTML(html);
    },
  };
  const step = fc.tuple(fc.nat(40), fc.constantFrom(...Object.keys(edits)));
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 5 }), (steps) => {
      open(page);
      for (const [at, name] of steps) {
        const places: number[] = [];
        editor.state.doc.descendants((node, pos) => {
          if (node.isTextblock)
            places.push(pos + 1, pos + 1 + Math.floor(node.content.size / 2), pos + node.nodeSize - 1);
        });
        editor.commands.setTextSelection(places[at % places.length] as number);
        edits[name]?.();
      }
      const stored = targets().flatMap(({ block }) => splitAnchors(block.attrs?.anchors));
      expect(stored).toEqual([...new Set(stored)]);
      expect(targets().flatMap((target) => target.ids)).toEqual(expect.arrayContaining(fragmentsOf(page)));
    }),
    { seed: 1, numRuns: Number(process.env.ANCHOR_RUNS ?? 15) },
  );
});
