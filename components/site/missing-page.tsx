import type { ReactNode } from "react";
import { SearchForm } from "@/components/search/search-form";
import { PageHeading } from "@/components/ui/page-heading";

export function MissingPage(): ReactNode {
  return (
    <>
      <PageHeading
        title="Page not found"
        description="There is no page at this address. It may have been removed, or it may not be published yet."
      />
      <SearchForm size="large" />
    </>
  );
}
