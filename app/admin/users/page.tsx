import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { GroupsUnknownNotice } from "@/components/features/accounts/groups-unknown-notice";
import { InviteButton, UserButtons } from "@/components/features/accounts/user-buttons";
import { SECTIONS } from "@/components/features/admin-sections";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterSelect, Filters } from "@/components/ui/filters";
import { PlainField } from "@/components/ui/plain-field";
import { type Column, Lines, PagedRecords } from "@/components/ui/records";
import { withQuery } from "@/components/ui/with-query";
import { counted, ROLE_LABELS } from "@/components/ui/wording";
import { LINK_DAYS } from "@/lib/server/accounts/links";
import { type ListedUser, listGroupsUnknown, listUsers, userFilterSchema } from "@/lib/server/accounts/user-list";
import { mailConfig } from "@/lib/server/mail/config";
import { siteOrigin } from "@/lib/server/site/settings";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

const { href } = SECTIONS.users;
export const generateMetadata = metadataOf(SECTIONS.users);

const STATUS: Record<ListedUser["status"], ReactNode> = {
  active: <Badge tone="success">Active</Badge>,
  invited: <Badge tone="info">Invited</Badge>,
  disabled: <Badge tone="danger">Disabled</Badge>,
};

function columns(ownId: string): Column<ListedUser>[] {
  return [
    {
      heading: "User",
      cell: ({ id, name, email }) => <Lines below={email}>{id === ownId ? `${name} (you)` : name}</Lines>,
    },
    {
      heading: "Role",
      cell: ({ role, roleByHand }) =>
        roleByHand ? <Lines below="From a company group">{ROLE_LABELS[role]}</Lines> : ROLE_LABELS[role],
    },
    {
      heading: "Status",
      cell: ({ status, groupsUnknown }) =>
        groupsUnknown ? <Lines below="Company groups unknown">{STATUS[status]}</Lines> : STATUS[status],
    },
    { heading: "Checked out", cell: ({ checkOutCount }) => checkOutCount > 0 && counted(checkOutCount, "page") },
  ];
}

export default async function UsersScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.users, props);
  const filter = userFilterSchema.parse(query);
  const { timeZone, allowPasswords } = frame.settings;
  const admin = {
    userId: frame.user.id,
    origin: siteOrigin(),
    linkDays: LINK_DAYS,
    mailsInvitations: mailConfig() !== null,
    timeZone,
    allowPasswords,
  };
  return (
    <AdminFrame
      {...frame}
      description="Who can sign in, and what they may do. Changes take effect at once."
      actions={<InviteButton admin={admin} />}
    >
      <GroupsUnknownNotice people={await listGroupsUnknown(frame.user)} />
      <Filters href={href} isFiltered={Boolean(filter.q || filter.role)}>
        <PlainField label="Name or email" name="q" type="search" defaultValue={filter.q} />
        <FilterSelect
          label="Role"
          name="role"
          value={filter.role}
          any="Any role"
          options={Object.entries(ROLE_LABELS)}
        />
      </Filters>
      <PagedRecords
        label="Users"
        noun="user"
        list={await listUsers(frame.user, filter)}
        columns={columns(frame.user.id)}
        actions={(account) => <UserButtons admin={admin} account={account} />}
        hrefOf={(page) => withQuery(href, { ...filter, page })}
        empty={<EmptyState title="No user matches" icon={<SearchX />} />}
      />
    </AdminFrame>
  );
}
