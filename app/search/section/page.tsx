import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type QueryProps, requireReader } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { PageIndex } from "@/components/site/page-index";
import { PageHeading } from "@/components/ui/page-heading";
import { withQuery } from "@/components/ui/with-query";
import { counted } from "@/components/ui/wording";
import { pageNumberFilter, searchFilter } from "@/lib/server/lists";
import { sectionIndex } from "@/lib/server/navigation/section-index";

export const generateMetadata = titled("All pages", { robots: { index: false } });

export default async function SectionPage(props: QueryProps): Promise<ReactNode> {
  const query = await props.searchParams;
  const [path, pageNumber] = [searchFilter.parse(query.path), pageNumberFilter.parse(query.page)];
  const hrefOf = (page: number): string => withQuery("/search/section", { path, page });
  const { user, settings } = await requireReader(hrefOf(pageNumber));
  const { title, list } = (await sectionIndex(user, settings, path, pageNumber)) ?? notFound();

  return (
    <ScreenFrame user={user} settings={settings} page={path ? { path, isHome: false } : undefined} screen="All pages">
      <PageHeading title={`All pages in ${title}`} description={counted(list.total, "page")} />
      <PageIndex list={list} settings={settings} hrefOf={hrefOf} />
    </ScreenFrame>
  );
}
