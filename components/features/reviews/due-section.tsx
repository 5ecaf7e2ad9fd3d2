import { CalendarCheck } from "lucide-react";
import type { ReactNode } from "react";
import { type SectionProps, WorkItem, WorkSection } from "@/components/features/my-work/work-section";
import { Badge } from "@/components/ui/badge";
import { SmallButtonLink } from "@/components/ui/button-link";
import { Time } from "@/components/ui/time";
import { pageHref } from "@/lib/publishing/addresses";
import { reviewsDue } from "@/lib/server/reviews/owned-pages";
import { TaskForm } from "./task-form";

export async function DueSection({ id, user, settings, query, passFor }: SectionProps): Promise<ReactNode> {
  const now = new Date();
  const list = await reviewsDue(user, Number(query.get(id)), now);
  if (list.total === 0) return null;
  const pass = await passFor(`/my-work?${id}=${list.pageNumber}`);
  const day = (value: Date): ReactNode => <Time value={value} timeZone={settings.timeZone} show="date" />;
  const description = "Pages that you own. Confirm each one, or publish an update.";
  return (
    <WorkSection id={id} list={list} query={query} title="Due for review" description={description} empty={null}>
      {list.items.map((page) => (
        <WorkItem
          key={page.id}
          icon={<CalendarCheck size={18} />}
          title={page.title}
          href={pageHref(page)}
          badge={page.dueAt && page.dueAt <= now && <Badge tone="danger">Overdue</Badge>}
          actions={
            <>
              <SmallButtonLink href={pageHref(page)}>Read</SmallButtonLink>
              <TaskForm task="review" page={page} pass={pass} size="small" />
            </>
          }
        >
          <p>
            Due on {page.dueAt && day(page.dueAt)} · Version {page.major}.0, last reviewed on {day(page.reviewedAt)}
          </p>
        </WorkItem>
      ))}
    </WorkSection>
  );
}
