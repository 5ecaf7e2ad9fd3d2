import { BookCheck } from "lucide-react";
import type { ReactNode } from "react";
import { type SectionProps, WorkItem, WorkSection } from "@/components/features/my-work/work-section";
import { SmallButtonLink } from "@/components/ui/button-link";
import { Time } from "@/components/ui/time";
import { pageHref } from "@/lib/publishing/addresses";
import { awaitedOf } from "@/lib/server/acknowledgements/acknowledge";

export async function AwaitedSection({ id, user, settings, query }: SectionProps): Promise<ReactNode> {
  const list = await awaitedOf(user, Number(query.get(id)));
  if (list.total === 0) return null;
  const description = "Read each page, and choose Acknowledge at its end.";
  return (
    <WorkSection id={id} list={list} query={query} title="To acknowledge" description={description} empty={null}>
      {list.items.map((item) => (
        <WorkItem
          key={item.id}
          icon={<BookCheck size={18} />}
          title={item.title}
          href={pageHref(item)}
          actions={<SmallButtonLink href={pageHref(item)}>Read</SmallButtonLink>}
        >
          <p>
            Asked by <bdi>{item.byName}</bdi> on <Time value={item.since} timeZone={settings.timeZone} show="date" />
          </p>
        </WorkItem>
      ))}
    </WorkSection>
  );
}
