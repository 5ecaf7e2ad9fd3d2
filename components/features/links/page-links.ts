import { type Editor, Extension, getChangedRanges } from "@tiptap/core";
import { isHistoryTransaction } from "@tiptap/pm/history";
import type { Node } from "@tiptap/pm/model";
import type { Transaction } from "@tiptap/pm/state";
import { FROM_SESSION } from "@/components/authoring/editor/session-field";
import type { Transport } from "@/lib/autosave/transport";
import { MARK_ATTRIBUTES } from "@/lib/content/format";
import { siteAddress, targetAt } from "@/lib/publishing/link-targets";
import { fetchLinkTargets } from "./targets";

function addressIn(node: Node): ReturnType<typeof siteAddress> {
  const href = node.marks.find(({ type }) => type.name === "link")?.attrs.href;
  return href ? siteAddress(href, location.origin) : null;
}

async function convert(editor: Editor, transport: Transport, paths: string[], cause: Transaction): Promise<void> {
  const result = await fetchLinkTargets(transport, { paths });
  if (result.outcome !== "ok" || editor.isDestroyed) return;
  const { tr, doc, schema } = editor.state;
  doc.descendants((node, at) => {
    const address = addressIn(node);
    const target = address && paths.includes(address.path) && targetAt(result.targets, address.path);
    if (!target || target.state === "deleted") return;
    const fragment = MARK_ATTRIBUTES.link?.fragment?.accepts(address.fragment) ? address.fragment : null;
    tr.addMark(at, at + node.nodeSize, schema.mark("link", { pageId: target.id, fragment }));
  });
  // Marked as appended, so that it is not a separate undo step.
  if (tr.docChanged) editor.view.dispatch(tr.setMeta("appendedTransaction", cause));
}

/** Turns any link to a page's address on this site into a link by page id, which survives a rename. */
export function pageLinks(transport: Transport): Extension {
  const asked = new Set<string>();
  return Extension.create({
    name: "pageLinks",
    onTransaction({ editor, transaction, appendedTransactions }) {
      if (transaction.getMeta(FROM_SESSION) || isHistoryTransaction(transaction)) return;
      const paths: string[] = [];
      for (const step of [transaction, ...appendedTransactions]) {
        for (const { newRange } of getChangedRanges(step)) {
          step.doc.nodesBetween(Math.max(0, newRange.from), Math.min(newRange.to, step.doc.content.size), (node) => {
            const path = addressIn(node)?.path;
            if (path === undefined || asked.has(path)) return;
            asked.add(path);
            paths.push(path);
          });
        }
      }
      if (paths.length === 0) return;
      void convert(editor, transport, paths, transaction).finally(() => {
        for (const path of paths) asked.delete(path);
      });
    },
  });
}
