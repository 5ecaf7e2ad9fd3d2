import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { AddMembersButton, NewGroupButton } from "@/components/features/groups/group-buttons";
import { GroupList, MemberList } from "@/components/features/groups/group-lists";
import { Filters } from "@/components/ui/filters";
import { PlainField } from "@/components/ui/plain-field";
import { withQuery } from "@/components/ui/with-query";
import { findGroup, groupFilterSchema, listGroups, listMembers } from "@/lib/server/groups/list-groups";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

export const generateMetadata = metadataOf(SECTIONS.groups);

/** All groups, or with `?group=ID` the members of one. */
export default async function GroupsScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.groups, props);
  const { user } = frame;
  const filter = groupFilterSchema.parse(query);
  const group = query.group ? await findGroup(user, query.group) : null;
  const hrefOf = (page: number): string => withQuery(SECTIONS.groups.href, { group: group?.id, q: filter.q, page });
  const filters = (
    <Filters href={withQuery(SECTIONS.groups.href, { group: group?.id })} isFiltered={Boolean(filter.q)}>
      {group && <input type="hidden" name="group" value={group.id} />}
      <PlainField label={group ? "Name or email" : "Name"} name="q" type="search" defaultValue={filter.q} />
    </Filters>
  );
  return group ? (
    <AdminFrame
      {...frame}
      section={{ ...frame.section, title: `Members of ${group.name}` }}
      description={
        group.companyName
          ? `Members of the company group ${group.companyName} join and leave when they sign in. You can add others.`
          : "Changes take effect at once."
      }
      actions={<AddMembersButton userId={user.id} group={group} />}
    >
      {filters}
      <MemberList userId={user.id} group={group} list={await listMembers(user, group.id, filter)} hrefOf={hrefOf} />
    </AdminFrame>
  ) : (
    <AdminFrame
      {...frame}
      description="Grant access to a group once, and then keep its members up to date here or through company sign-in."
      actions={<NewGroupButton userId={user.id} />}
    >
      {filters}
      <GroupList userId={user.id} list={await listGroups(user, filter)} hrefOf={hrefOf} />
    </AdminFrame>
  );
}
