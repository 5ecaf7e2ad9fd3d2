import { Images } from "lucide-react";
import type { ReactNode } from "react";
import { type QueryProps, requireUser } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import styles from "@/components/features/media/library.module.css";
import { UploadButton } from "@/components/features/media/library-buttons";
import { LibraryCard } from "@/components/features/media/library-card";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterSelect, Filters } from "@/components/ui/filters";
import { PageHeading } from "@/components/ui/page-heading";
import { Pagination } from "@/components/ui/pagination";
import { PlainField } from "@/components/ui/plain-field";
import { MEDIA_LIBRARY_HREF } from "@/lib/publishing/media";
import { mediaFilterSchema, mediaLibrary } from "@/lib/server/media/library";

const KINDS: [string, string][] = [
  ["pictures", "Pictures"],
  ["files", "Other files"],
];

export const generateMetadata = titled("Media Library");

export default async function MediaLibraryPage({ searchParams }: QueryProps): Promise<ReactNode> {
  const { user, settings } = await requireUser("editPages", MEDIA_LIBRARY_HREF);
  const filter = mediaFilterSchema.parse(await searchParams);
  const { rows, pageNumber, pageCount } = await mediaLibrary(user, filter);
  const { q, kind } = filter;
  const isFiltered = q !== "" || kind !== undefined;
  const hrefOf = (page: number): string =>
    `${MEDIA_LIBRARY_HREF}?${new URLSearchParams({ ...(q && { q }), ...(kind && { kind }), page: `${page}` })}`;

  return (
    <ScreenFrame user={user} settings={settings} screen="Media Library">
      <PageHeading
        title="Media Library"
        description="Every author can use a file that is uploaded here. Once a page has it, it is for those who may edit that page, and for its readers while it is published."
        actions={<UploadButton userId={user.id} />}
      />
      <Filters href={MEDIA_LIBRARY_HREF} isFiltered={isFiltered}>
        <PlainField label="File name" name="q" type="search" defaultValue={q} />
        <FilterSelect label="Kind" name="kind" value={kind} any="All files" options={KINDS} />
      </Filters>
      {rows.length === 0 ? (
        <EmptyState title={isFiltered ? "No files match" : "No files yet"} icon={<Images />}>
          {isFiltered
            ? "Try fewer words, or another kind."
            : "Upload some here, or drop them into a page that you are editing."}
        </EmptyState>
      ) : (
        <ul className={styles.cards}>
          {rows.map((media) => (
            <LibraryCard key={media.id} media={media} userId={user.id} timeZone={settings.timeZone} />
          ))}
        </ul>
      )}
      <Pagination pageNumber={pageNumber} pageCount={pageCount} hrefOf={hrefOf} />
    </ScreenFrame>
  );
}
