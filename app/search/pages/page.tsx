import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { type QueryProps, requireReader } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { MissingPage } from "@/components/site/missing-page";
import { PageHeading } from "@/components/ui/page-heading";
import { Pagination } from "@/components/ui/pagination";
import { counted } from "@/components/ui/wording";
import { fullListHref, readQuery } from "@/lib/content/web-parts/kinds/page-list/query";
import { pagesHtml } from "@/lib/content/web-parts/kinds/page-list/view";
import { answerWithStatus } from "@/lib/server/http/visit";
import { pageNumberFilter } from "@/lib/server/lists";
import { dayFormat, listPages, livePages } from "@/lib/server/pages/web-parts/list-pages";

const PER_PAGE = 20;

export const generateMetadata = titled("Pages", { robots: { index: false } });

/** Where "More" under a Page List leads. */
export default async function FullList({ searchParams }: QueryProps<string | string[]>): Promise<ReactNode> {
  const given = Object.entries(await searchParams).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value]),
  );
  const parameters = new URLSearchParams(given);
  const query = readQuery(parameters);
  const { user, settings } = await requireReader(fullListHref(query ?? {}));
  const framed = (children: ReactNode): ReactNode => (
    <ScreenFrame user={user} settings={settings} screen="Pages">
      {children}
    </ScreenFrame>
  );
  const [section] = await livePages(user, settings, query?.under ? [query.under] : []);
  if (!query || (query.under && !section)) {
    answerWithStatus(404);
    return framed(<MissingPage />);
  }

  const pageNumber = pageNumberFilter.parse(parameters.get("page") ?? undefined);
  const { pages, total } = await listPages(user, settings, query, {
    limit: PER_PAGE,
    offset: (pageNumber - 1) * PER_PAGE,
  });
  if (pageNumber > 1 && total === 0) redirect(fullListHref(query));
  const tagged = query.tags?.length ? ` tagged ${query.tags.join(" or ")}` : "";
  return framed(
    <>
      <PageHeading
        title={section ? `Pages in ${section.title}` : "All pages"}
        description={counted(total, "page") + tagged}
      />
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: pagesHtml escapes all text */}
      <div className="web-part" dangerouslySetInnerHTML={{ __html: pagesHtml(pages, "list", dayFormat(settings)) }} />
      <Pagination
        pageNumber={pageNumber}
        pageCount={Math.ceil(total / PER_PAGE)}
        hrefOf={(page) => fullListHref(query, page)}
      />
    </>,
  );
}
