"use client";

import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { ConfirmButton } from "@/components/authoring/commands/confirm-button";
import { SubjectList } from "@/components/features/permissions/subject-list";
import { emailOf, SubjectPicker } from "@/components/features/permissions/subject-picker";
import { DialogButton } from "@/components/ui/dialog-button";
import { useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { TextField } from "@/components/ui/text-field";
import { listNames } from "@/lib/publishing/permissions";
import type { ListedMember } from "@/lib/server/groups/list-groups";
import type { Subject } from "@/lib/server/permissions/find-subjects";

export interface GroupProps {
  /** The admin who is acting. */
  userId: string;
  group: { id: string; name: string; companyName: string | null };
}

type Closable = { onClose: () => void };

function GroupDialog({ userId, group, onClose }: { userId: string } & Partial<GroupProps> & Closable): ReactNode {
  const transport = useTransport(userId);
  const [name, setName] = useState(group?.name ?? "");
  const [companyName, setCompanyName] = useState(group?.companyName ?? "");
  const save = async (): Promise<string | null> => {
    const result = await (group
      ? transport.write(`/api/admin/groups/${group.id}`, { name, companyName })
      : transport.write("/api/admin/groups", { name, companyName }));
    if (result.outcome !== "ok") return result.message;
    if (group) return reloadSaying(`The group ${result.group.name} has been saved.`);
    location.assign(`/admin/groups?group=${result.group.id}`);
    return null;
  };
  return (
    <CommandDialog
      title={group ? "Edit group" : "New group"}
      confirm={group ? "Save" : "Create"}
      action={save}
      onClose={onClose}
    >
      <TextField label="Name" isRequired autoFocus autoComplete="off" value={name} onChange={setName} />
      <TextField
        label="Company group"
        description="Optional. The name or id that your sign-in provider sends for a group. Its members join when they sign in."
        autoComplete="off"
        value={companyName}
        onChange={setCompanyName}
      />
    </CommandDialog>
  );
}

export function NewGroupButton({ userId }: { userId: string }): ReactNode {
  return (
    <DialogButton label="New group" variant="primary" size="medium">
      {(close) => <GroupDialog userId={userId} onClose={close} />}
    </DialogButton>
  );
}

export function GroupButtons({ userId, group }: GroupProps): ReactNode {
  const transport = useTransport(userId);
  const remove = async (): Promise<string | null> => {
    const result = await transport.delete(`/api/admin/groups/${group.id}`);
    return result.outcome === "ok" ? reloadSaying(`The group ${group.name} has been deleted.`) : result.message;
  };
  return (
    <>
      <DialogButton label="Edit" subject={group.name}>
        {(close) => <GroupDialog userId={userId} group={group} onClose={close} />}
      </DialogButton>
      <ConfirmButton label="Delete" subject={group.name} title={`Delete ${group.name}?`} danger action={remove}>
        <p>
          Its members lose the access that the group gave them. A page that has no other grant is left to the admins.
        </p>
      </ConfirmButton>
    </>
  );
}

function AddMembersDialog({ userId, group, onClose }: GroupProps & Closable): ReactNode {
  const transport = useTransport(userId);
  const [people, setPeople] = useState<Subject[]>([]);
  const add = async (): Promise<string | null> => {
    if (people.length === 0) return "Choose someone from the list first.";
    for (const person of people) {
      const change = { email: emailOf(person), isMember: true };
      const result = await transport.write(`/api/admin/groups/${group.id}/members`, change);
      if (result.outcome !== "ok") return result.message;
    }
    return reloadSaying(`${group.name} now includes ${listNames(people.map(({ name }) => name))}.`);
  };
  const pick = (person: Subject): void => setPeople([...people.filter(({ to }) => to !== person.to), person]);
  return (
    <CommandDialog title={`Add to ${group.name}`} confirm="Add" action={add} onClose={onClose}>
      <SubjectPicker transport={transport} label="People" only="people" autoFocus onPick={pick} />
      <SubjectList label="People to add" subjects={people} onChange={setPeople} />
    </CommandDialog>
  );
}

export function AddMembersButton(props: GroupProps): ReactNode {
  return (
    <DialogButton label="Add members" variant="primary" size="medium">
      {(close) => <AddMembersDialog {...props} onClose={close} />}
    </DialogButton>
  );
}

export function RemoveMemberButton({ userId, group, member }: GroupProps & { member: ListedMember }): ReactNode {
  const transport = useTransport(userId);
  const remove = async (): Promise<string | null> => {
    const change = { email: member.email, isMember: false };
    const result = await transport.write(`/api/admin/groups/${group.id}/members`, change);
    return result.outcome === "ok" ? reloadSaying(`${member.name} is no longer in ${group.name}.`) : result.message;
  };
  return (
    <ConfirmButton label="Remove" subject={member.name} title={`Remove ${member.name}?`} danger action={remove}>
      <p>They lose the access that {group.name} gave them at once. Work that they have not checked in stays theirs.</p>
      {member.fromCompany && <p>Remove them from the company group too, or their next sign-in adds them again.</p>}
    </ConfirmButton>
  );
}
