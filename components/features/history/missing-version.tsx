import { FileQuestion } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeading } from "@/components/ui/page-heading";
import { historyHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";

export function AllVersionsLink({ page }: { page: PageState }): ReactNode {
  return <ButtonLink href={historyHref(page)}>All versions</ButtonLink>;
}

/** `removed` is the label of a version that the page once had. */
export function MissingVersion({ page, removed }: { page: PageState; removed: string | null }): ReactNode {
  return (
    <>
      <PageHeading title="Version history" />
      <EmptyState
        title={removed ? `Version ${removed} is no longer kept` : "This page has no such version"}
        icon={<FileQuestion size={20} />}
        actions={<AllVersionsLink page={page} />}
      >
        {removed &&
          "The site’s retention settings have removed it. An administrator decides how many versions are kept."}
      </EmptyState>
    </>
  );
}
