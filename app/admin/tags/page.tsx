import { Tags } from "lucide-react";
import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { RenameButton } from "@/components/features/tags/rename-button";
import { EmptyState } from "@/components/ui/empty-state";
import { PagedRecords } from "@/components/ui/records";
import { withQuery } from "@/components/ui/with-query";
import { tagHref } from "@/lib/content/tags";
import { pageNumberFilter } from "@/lib/server/lists";
import { listTags } from "@/lib/server/tags/tag-lists";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.tags);

export default async function TagsScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.tags, props);
  return (
    <AdminFrame {...frame} description="Authors add tags as they edit. To merge two, give one the name of the other.">
      <PagedRecords
        label="Tags"
        noun="tag"
        list={await listTags(frame.user, pageNumberFilter.parse(query.page))}
        columns={[
          { heading: "Tag", cell: ({ name }) => <a href={tagHref(name)}>{name}</a> },
          { heading: "Pages", cell: ({ pages }) => pages },
        ]}
        actions={({ name }) => <RenameButton userId={frame.user.id} tag={name} />}
        hrefOf={(page) => withQuery(SECTIONS.tags.href, { page })}
        empty={<EmptyState title="No page has a tag yet" icon={<Tags />} />}
      />
    </AdminFrame>
  );
}
