import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { SectionList } from "@/components/features/permissions/section-list";
import { withQuery } from "@/components/ui/with-query";
import { findGroup } from "@/lib/server/groups/list-groups";
import { pageNumberFilter } from "@/lib/server/lists";
import { listSections } from "@/lib/server/permissions/list-sections";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.permissions);

export default async function PermissionsScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.permissions, props);
  const group = query.group ? await findGroup(frame.user, query.group) : null;
  const which = group
    ? `Pages that grant something to the group ${group.name}.`
    : "Pages with permissions or rules of their own.";
  return (
    <AdminFrame {...frame} description={`${which} To change one, open it and choose Site Actions > Page Permissions.`}>
      <SectionList
        list={await listSections(frame.user, pageNumberFilter.parse(query.page), group?.id)}
        hrefOf={(page) => withQuery(SECTIONS.permissions.href, { group: group?.id, page })}
      />
    </AdminFrame>
  );
}
