import type { MouseEvent, ReactNode } from "react";
import { useHost } from "@/components/authoring/commands/hooks";
import { PageArticle } from "@/components/site/page-article";
import { InfoDialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import { layoutOf } from "@/lib/content/layouts";
import styles from "./draft.module.css";
import { type CheckedContent, useDraft } from "./use-draft";

/** Following a link must not leave the editor. */
function followElsewhere(event: MouseEvent): void {
  const href = (event.target as Element).closest("a")?.getAttribute("href");
  if (!href) return;
  event.preventDefault();
  if (!href.startsWith("#")) return void window.open(href, "_blank", "noopener");
  const targets = [...event.currentTarget.querySelectorAll("[id]")];
  targets.find(({ id }) => [id, encodeURIComponent(id)].includes(href.slice(1)))?.scrollIntoView();
}

function Article({ draft: { fields, targets, parts } }: { draft: CheckedContent }): ReactNode {
  const { transport, page, timeZone } = useHost().context;
  const parentId = layoutOf(fields.layout).arrangement.listsChildren ? page?.id : undefined;
  const below = useRead(transport, parentId ? `/api/pages/${parentId}/latest-children` : null);
  const childPages = below?.outcome === "ok" ? below.childPages : [];

  const live = targets?.flatMap(({ id, href, state }) => (state === "live" && href ? [[id, href]] : [])) ?? [];
  return (
    <>
      {!targets && <Notice tone="warning">Links to pages could not be looked up, and are shown as plain text.</Notice>}
      <div className={styles.sheet} onClickCapture={followElsewhere}>
        <PageArticle
          fields={fields}
          references={{ hrefs: Object.fromEntries(live), childPages, webParts: parts?.map(({ html }) => html) }}
          timeZone={timeZone}
        />
      </div>
    </>
  );
}

export function PreviewDialog({ onClose }: { onClose: () => void }): ReactNode {
  const draft = useDraft();
  return (
    <InfoDialog title="Preview as a reader" size="wide" closeVariant="primary" onClose={onClose}>
      {draft === "loading" && <div className={styles.sheet} aria-busy />}
      {draft === "failed" && <Notice tone="danger">The draft could not be loaded. Check your connection.</Notice>}
      {typeof draft !== "string" && <Article draft={draft} />}
    </InfoDialog>
  );
}
