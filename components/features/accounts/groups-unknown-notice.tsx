import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Person } from "@/lib/publishing/people";

const NAMED = 5;

export function GroupsUnknownNotice({ people }: { people: Person[] }): ReactNode {
  if (people.length === 0) return null;
  const names = people.slice(0, NAMED).map(({ name }) => name);
  if (people.length > NAMED) names.push(`${people.length - NAMED} more`);
  return (
    <Notice spaced tone="warning" title="Some people's company groups are unknown">
      The provider left out the groups of {new Intl.ListFormat("en").format(names)}, because there are too many. They
      keep the groups and role that they had, and gain none. In Entra ID, send only the groups that are assigned to the
      application.
    </Notice>
  );
}
