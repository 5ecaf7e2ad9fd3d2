import { Archive, ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { SmallButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { KEPT_REASON_LABELS } from "@/lib/publishing/replies";
import { myKeptCopies } from "@/lib/server/my-work/kept-copies";
import { KeptCopyActions } from "./kept-copy-actions";
import styles from "./my-work.module.css";
import { type SectionProps, titleOf, WorkItem, WorkSection } from "./work-section";

export async function KeptCopiesSection({ id, user, visitor, settings, query }: SectionProps): Promise<ReactNode> {
  const list = await myKeptCopies(visitor, Number(query.get(id)));
  return (
    <WorkSection
      id={id}
      list={list}
      query={query}
      title="Kept copies"
      description="Your words that did not go on a page, or were taken off it."
      empty={
        <EmptyState title="You have no kept copies" icon={<ShieldCheck size={20} />}>
          If a save is refused, or your changes are discarded or overwritten, what you wrote is kept here.
        </EmptyState>
      }
    >
      {list.items.map((copy) => (
        <WorkItem
          key={copy.id}
          icon={<Archive size={18} />}
          title={titleOf(copy)}
          href={`/my-work/kept/${copy.id}`}
          actions={
            <>
              <SmallButtonLink href={`/my-work/kept/${copy.id}`}>Compare</SmallButtonLink>
              <KeptCopyActions copy={copy} title={titleOf(copy)} userId={user.id} />
            </>
          }
        >
          <p>
            <Time value={copy.at} timeZone={settings.timeZone} /> · {KEPT_REASON_LABELS[copy.reason]}
          </p>
          {"disabledReason" in copy.restore && <p className={styles.blocked}>{copy.restore.disabledReason}</p>}
        </WorkItem>
      ))}
    </WorkSection>
  );
}
