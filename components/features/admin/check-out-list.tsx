"use client";

import { LockKeyholeOpen } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { SmallButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { Badges, type Column, Lines, PAGE_COLUMN, PagedRecords } from "@/components/ui/records";
import { Time } from "@/components/ui/time";
import { withQuery } from "@/components/ui/with-query";
import { age } from "@/components/ui/wording";
import { editHref } from "@/lib/publishing/addresses";
import type { CheckOut } from "@/lib/server/admin/check-outs";
import type { Paged } from "@/lib/server/lists";
import { OverrideButton } from "./override-button";

function columns(timeZone: string, now: Date): Column<CheckOut>[] {
  return [
    PAGE_COLUMN,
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

interface Props {
  list: Paged<CheckOut>;
  userId: string;
  timeZone: string;
  now: Date;
  /** The screen that shows the list, for the links to its other pages. */
  place?: { href: string; query: Record<string, string> };
}

/** A client component: each row's button needs the row's data anyway, so sending markup too would repeat it. */
export function CheckOutList({ list, userId, timeZone, now, place }: Props): ReactNode {
  return (
    <PagedRecords
      label="Check-outs"
      noun="check-out"
      list={list}
      columns={columns(timeZone, now)}
      actions={(checkOut) =>
        checkOut.holder.id === userId ? (
          <SmallButtonLink href={editHref(checkOut)}>Continue editing</SmallButtonLink>
        ) : (
          <OverrideButton userId={userId} checkOut={checkOut} timeZone={timeZone} />
        )
      }
      hrefOf={(page) => withQuery(place?.href ?? "/admin/check-outs", { ...place?.query, page })}
      empty={<EmptyState title="No page is checked out" icon={<LockKeyholeOpen />} />}
    />
  );
}
