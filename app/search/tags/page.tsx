import type { ReactNode } from "react";
import { type QueryProps, requireReader } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { PageIndex } from "@/components/site/page-index";
import { TagList } from "@/components/site/tag-list";
import { PageHeading } from "@/components/ui/page-heading";
import { Pagination } from "@/components/ui/pagination";
import { withQuery } from "@/components/ui/with-query";
import { counted } from "@/components/ui/wording";
import { pageNumberFilter, searchFilter } from "@/lib/server/lists";
import { pageIndex } from "@/lib/server/pages/view/page-index";
import { hasTagSql } from "@/lib/server/site/tag-names";
import { findTag, listTags } from "@/lib/server/tags/tag-lists";

const TAGS_PER_PAGE = 300;

export const generateMetadata = titled("Tags", { robots: { index: false } });

export default async function TagsPage(props: QueryProps): Promise<ReactNode> {
  const query = await props.searchParams;
  const [tag, pageNumber] = [searchFilter.parse(query.tag), pageNumberFilter.parse(query.page)];
  const hrefOf = (page: number): string => withQuery("/search/tags", { tag, page });
  const { user, settings } = await requireReader(hrefOf(pageNumber));

  const oneTag = async (): Promise<ReactNode> => {
    const list = await pageIndex(user, { where: hasTagSql([tag]), order: "newest", pageNumber });
    return (
      <>
        <PageHeading
          title={`Tagged “${(await findTag(user, tag))?.name ?? tag}”`}
          description={list.total > 0 ? counted(list.total, "page") : "No page has this tag."}
          actions={<a href="/search/tags">All tags</a>}
        />
        <PageIndex list={list} settings={settings} hrefOf={hrefOf} />
      </>
    );
  };
  const allTags = async (): Promise<ReactNode> => {
    const list = await listTags(user, pageNumber, TAGS_PER_PAGE);
    return (
      <>
        <PageHeading
          title="Tags"
          description={list.total > 0 ? counted(list.total, "tag") : "No page has a tag yet."}
        />
        <TagList tags={list.rows} />
        <Pagination pageNumber={list.pageNumber} pageCount={list.pageCount} hrefOf={hrefOf} />
      </>
    );
  };

  return (
    <ScreenFrame user={user} settings={settings} screen="Tags">
      {await (tag ? oneTag() : allTags())}
    </ScreenFrame>
  );
}
