import { CircleCheck, FilePen } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { SmallButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { can } from "@/lib/publishing/access";
import { editHref, pageHref } from "@/lib/publishing/addresses";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { myCheckOuts } from "@/lib/server/my-work/check-outs";
import { type SectionProps, titleOf, WorkItem, WorkSection } from "./work-section";

export async function CheckOutsSection({ id, user, settings, query }: SectionProps): Promise<ReactNode> {
  if (!can(user, "editPages")) return null;
  const list = await myCheckOuts(user, Number(query.get(id)));
  return (
    <WorkSection
      id={id}
      list={list}
      query={query}
      title="Checked out to you"
      description="Nobody else can edit these pages, or see your changes, until you check them in."
      empty={
        <EmptyState title="Nothing is checked out to you" icon={<CircleCheck size={20} />}>
          A page that you edit is listed here until you check it in or publish it.
        </EmptyState>
      }
    >
      {list.items.map((page) => (
        <WorkItem
          key={page.id}
          icon={<FilePen size={18} />}
          title={titleOf(page)}
          href={pageHref(page)}
          badge={!page.isLive && <Badge tone="warning">Not published</Badge>}
          actions={
            <>
              <SmallButtonLink href={`/my-work/checked-out/${page.id}`}>Compare</SmallButtonLink>
              <SmallButtonLink href={editHref(page)}>Edit</SmallButtonLink>
            </>
          }
        >
          <p>
            Since <Time value={page.since} timeZone={settings.timeZone} /> ·{" "}
            {page.hasChanges ? "Changed" : "No changes"} from version {versionLabel(page)}
          </p>
        </WorkItem>
      ))}
    </WorkSection>
  );
}
