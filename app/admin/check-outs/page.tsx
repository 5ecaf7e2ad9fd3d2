import { LockKeyholeOpen } from "lucide-react";
import type { ReactNode } from "react";
import { AdminFrame } from "@/components/admin/admin-frame";
import { OverrideButton } from "@/components/admin/override-button";
import { Badges, type Column, Lines, PagedRecords } from "@/components/admin/records";
import { SECTIONS, withQuery } from "@/components/admin/sections";
import { age } from "@/components/admin/wording";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button-class";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { editHref, pageHref } from "@/lib/publishing/addresses";
import { type CheckOut, listCheckOuts } from "@/lib/server/admin/check-outs";
import { pageNumberFilter } from "@/lib/server/admin/lists";
import { metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.checkOuts);

function columns(timeZone: string, now: Date): Column<CheckOut>[] {
  return [
    {
      heading: "Page",
      cell: (page) => (
        <Lines below={`/${page.path}`}>
          <a href={pageHref(page)}>{page.title}</a>
        </Lines>
      ),
    },
    { heading: "Held by", cell: ({ holder }) => <Lines>{holder.name}</Lines> },
    {
      heading: "Age",
      cell: ({ since }) => <Lines below={<Time value={since} timeZone={timeZone} />}>{age(since, now)}</Lines>,
    },
    {
      heading: "Notes",
      cell: ({ everCheckedIn, holder }) =>
        (!everCheckedIn || holder.disabled) && (
          <Badges>
            {!everCheckedIn && <Badge tone="warning">Never checked in</Badge>}
            {holder.disabled && <Badge tone="danger">Holder disabled</Badge>}
          </Badges>
        ),
    },
  ];
}

export default async function CheckOutsScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.checkOuts, props);
  const { user, settings } = frame;
  return (
    <AdminFrame {...frame} description="Oldest first. Overriding frees a page, and its holder keeps their work.">
      <PagedRecords
        label="Check-outs"
        noun="check-out"
        list={await listCheckOuts(user, pageNumberFilter.parse(query.page))}
        columns={columns(settings.timeZone, new Date())}
        actions={(checkOut) =>
          checkOut.holder.id === user.id ? (
            <a href={editHref(checkOut)} className={buttonClass("default", "small")}>
              Continue editing
            </a>
          ) : (
            <OverrideButton userId={user.id} checkOut={checkOut} />
          )
        }
        hrefOf={(page) => withQuery(SECTIONS.checkOuts.href, { page })}
        empty={<EmptyState title="No page is checked out" icon={<LockKeyholeOpen />} />}
      />
    </AdminFrame>
  );
}
