import type { Editor } from "@tiptap/core";
import { Blocks, CircleCheck, Heading, ImageOff, Link2Off, type LucideIcon } from "lucide-react";
import { type ReactNode, useId, useMemo } from "react";
import { flushSync } from "react-dom";
import { change } from "@/components/authoring/commands/define";
import { useHost } from "@/components/authoring/commands/hooks";
import { Button } from "@/components/ui/button";
import { InfoDialog } from "@/components/ui/dialog";
import { checkDraft, type Warning } from "@/lib/content/draft-check";
import { fragmentsOf } from "@/lib/content/fragments";
import { siteAddress, targetAt } from "@/lib/publishing/link-targets";
import styles from "./draft.module.css";
import { type CheckedContent, useDraft } from "./use-draft";

const ICONS: Record<Warning["kind"], LucideIcon> = {
  link: Link2Off,
  picture: ImageOff,
  heading: Heading,
  webPart: Blocks,
};
const MAX_LISTED = 50;

function warningsOf({ fields, pageId: ownId, targets, parts }: CheckedContent): Warning[] {
  const problems = parts?.map(({ label, refusal, problem = refusal }) => problem && `${label}: ${refusal ?? problem}`);
  const byId = new Map(targets?.map((target) => [target.id, target]));
  const own = { state: "live", fragments: fragmentsOf(fields.content) } as const;
  return checkDraft(
    fields,
    ({ attrs: { pageId, href = "#" } }) => {
      if (!targets) return null;
      const address = siteAddress(href, location.origin);
      const target = pageId ? byId.get(pageId) : address && targetAt(targets, address.path);
      if (!target) return pageId ? { state: "deleted" } : null;
      // A link to this same page is checked against this text, which will be live when anyone reads it.
      return target.id === ownId ? own : { ...target, fragments: target.outline?.fragments };
    },
    problems,
  );
}

function jumpTo(editor: Editor, { kind, place }: Warning): void {
  if (place === "picture") {
    const field = document.querySelector("[data-field=picture]");
    field?.querySelector<HTMLElement>("input:not([type=file]), textarea, button")?.focus({ preventScroll: true });
    field?.scrollIntoView({ block: "center" });
  } else {
    const chain = change(editor);
    (kind === "picture" || kind === "webPart" ? chain.setNodeSelection(place.from) : chain.setTextSelection(place))
      .scrollIntoView()
      .run();
  }
}

function Finding({ warning }: { warning: Warning }): ReactNode {
  const host = useHost();
  const { editor } = host.context;
  const id = useId();
  const Icon = ICONS[warning.kind];
  const show = (editor: Editor): void => {
    flushSync(() => host.overlay.set({ dialog: null }));
    jumpTo(editor, warning);
  };
  return (
    <li>
      <Icon size={16} aria-hidden />
      <span id={id}>{warning.message}</span>
      {editor && (
        <Button size="small" aria-describedby={id} onPress={() => show(editor)}>
          Show
        </Button>
      )}
    </li>
  );
}

function verdict(draft: ReturnType<typeof useDraft>, count: number): string {
  if (draft === "loading") return "Checking the draft…";
  if (draft === "failed") return "Draft Check could not run. Check your connection.";
  const found = `Draft Check found ${count || "no"} ${count === 1 ? "problem" : "problems"}.`;
  if (draft.targets && !draft.parts) return `${found} Web parts could not be checked.`;
  return draft.targets ? found : `${found} Links to pages could not be checked.`;
}

/** The warnings about the latest text, for any dialog of the bar. They never block a command. */
export function DraftCheck(): ReactNode {
  const draft = useDraft();
  const warnings = useMemo(() => (typeof draft === "string" ? [] : warningsOf(draft)), [draft]);
  const clean = typeof draft !== "string" && draft.targets !== null && draft.parts !== null && warnings.length === 0;
  return (
    <div className={styles.check} data-result={warnings.length > 0 ? "warnings" : clean ? "clean" : undefined}>
      <p aria-live="polite">
        {clean && <CircleCheck size={16} aria-hidden />}
        {verdict(draft, warnings.length)}
      </p>
      {warnings.length > 0 && (
        <ul aria-label="Warnings">
          {warnings.slice(0, MAX_LISTED).map((warning) => (
            <Finding key={warning.kind + JSON.stringify(warning.place)} warning={warning} />
          ))}
          {warnings.length > MAX_LISTED && <li>And {warnings.length - MAX_LISTED} more.</li>}
        </ul>
      )}
    </div>
  );
}

export function DraftCheckDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <InfoDialog title="Draft Check" onClose={onClose}>
      <p>
        Looks for links that readers cannot follow, pictures without alt text, skipped heading levels, and web parts
        with a problem.
      </p>
      <DraftCheck />
    </InfoDialog>
  );
}
