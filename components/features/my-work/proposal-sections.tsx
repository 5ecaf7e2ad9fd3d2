import { CircleCheck, CircleX, FileClock, Hourglass, Inbox, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button-class";
import { SmallButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { formatZoned } from "@/components/ui/format-time";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/publishing/access";
import { comparisonHref, editHref, pageHref } from "@/lib/publishing/addresses";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { type Proposal, type ProposalList, proposals } from "@/lib/server/my-work/workflow";
import styles from "./my-work.module.css";
import { type SectionProps, titleOf, WorkItem, WorkSection } from "./work-section";

const SECTIONS: Record<ProposalList, { title: string; description: string; verb: string; icon: LucideIcon }> = {
  queue: {
    title: "To review",
    description: "Versions that wait for approval, oldest first.",
    verb: "submitted",
    icon: Inbox,
  },
  rejected: { title: "Rejected", description: "Change these and submit them again.", verb: "rejected", icon: CircleX },
  waiting: {
    title: "Waiting",
    description: "What you put forward, and waits for an approver or for its time.",
    verb: "submitted",
    icon: Hourglass,
  },
  drafts: {
    title: "Saved but not published",
    description: "Pages with a checked-in draft of yours that readers have not seen.",
    verb: "saved",
    icon: FileClock,
  },
};

function Item({ id, item, timeZone }: { id: ProposalList; item: Proposal; timeZone: string }): ReactNode {
  const { verb, icon: Icon } = SECTIONS[id];
  const comparison = comparisonHref(item, item.liveMajor === null ? null : { major: item.liveMajor, minor: 0 }, item);
  const state = item.isScheduled ? (
    <Badge tone="accent">Scheduled</Badge>
  ) : (
    <Badge tone="accent">With the approvers</Badge>
  );
  return (
    <WorkItem
      icon={<Icon size={18} />}
      title={titleOf(item)}
      href={id === "queue" ? comparison : pageHref(item)}
      badge={id === "waiting" ? state : item.liveMajor === null && <Badge tone="warning">Not published</Badge>}
      actions={
        <>
          <a href={comparison} className={buttonClass(id === "queue" ? "primary" : "default", "small")}>
            {id === "queue" ? "Review" : "Compare"}
          </a>
          {(id === "rejected" || id === "drafts") && <SmallButtonLink href={editHref(item)}>Edit</SmallButtonLink>}
        </>
      }
    >
      <p>
        Version {versionLabel(item)}, {item.isScheduled ? "put forward" : verb} by <bdi>{item.byName}</bdi> on{" "}
        <Time value={item.at} timeZone={timeZone} />
        {item.startAt && (id === "queue" || id === "waiting") && ` · Starts ${formatZoned(item.startAt, timeZone)}`}
      </p>
      {item.comment && (
        <p className={styles.remark} dir="auto">
          {item.comment}
        </p>
      )}
    </WorkItem>
  );
}

export async function ProposalSection(props: SectionProps & { id: ProposalList }): Promise<ReactNode> {
  const { id, user, settings, query } = props;
  if (!can(user, id === "queue" ? "reviewPages" : "editPages")) return null;
  const list = await proposals(user, id, Number(query.get(id)));
  // An approver wants to know that the queue is empty. The other lists are shown only when they hold something.
  if (list.total === 0 && !(id === "queue" && settings.requireApproval)) return null;
  const { title, description } = SECTIONS[id];
  const empty = <EmptyState title="Nothing waits for approval" icon={<CircleCheck size={20} />} />;
  return (
    <WorkSection id={id} list={list} query={query} title={title} description={description} empty={empty}>
      {list.items.map((item) => (
        <Item key={item.id} id={id} item={item} timeZone={settings.timeZone} />
      ))}
    </WorkSection>
  );
}
