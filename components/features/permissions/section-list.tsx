import { LockOpen } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Badges, type Column, PAGE_COLUMN, PagedRecords } from "@/components/ui/records";
import { LEVEL_LABELS } from "@/lib/publishing/access";
import type { Paged } from "@/lib/server/lists";
import type { ListedSection } from "@/lib/server/permissions/list-sections";

function access({ grants }: ListedSection): ReactNode {
  if (!grants) return "Inherited";
  if (grants.length === 0) return "Admins only";
  return grants.map(({ to, name, level, isDisabled }) => (
    <div key={to}>
      <bdi>{name}</bdi>
      {isDisabled && " (disabled)"}: {LEVEL_LABELS[level]}
    </div>
  ));
}

const COLUMNS: Column<ListedSection>[] = [
  PAGE_COLUMN,
  { heading: "Access", cell: access },
  {
    heading: "Rules",
    cell: ({ requireApproval, forbidSelfApproval }) =>
      (requireApproval || forbidSelfApproval) && (
        <Badges>
          {requireApproval && <Badge tone="info">Needs approval</Badge>}
          {forbidSelfApproval && <Badge tone="info">No self-approval</Badge>}
        </Badges>
      ),
  },
];

export interface SectionListProps {
  list: Paged<ListedSection>;
  hrefOf: (pageNumber: number) => string;
}

export function SectionList(props: SectionListProps): ReactNode {
  const empty = (
    <EmptyState title="No page has such permissions" icon={<LockOpen />}>
      Open a page and choose Site Actions &gt; Page Permissions to give it its own.
    </EmptyState>
  );
  return (
    <PagedRecords {...props} label="Pages with their own permissions" noun="page" columns={COLUMNS} empty={empty} />
  );
}
