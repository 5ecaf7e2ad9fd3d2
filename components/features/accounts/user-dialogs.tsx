import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { RadioGroup } from "@/components/ui/radio-group";
import { TextField } from "@/components/ui/text-field";
import { counted, ROLE_CHOICES } from "@/components/ui/wording";
import type { Role } from "@/lib/publishing/people";
import type { ListedUser } from "@/lib/server/accounts/user-list";
import { PasswordLinkDialog } from "./password-link-dialog";

/** Who is acting, and what they must know to show a link. */
export interface UserAdmin {
  userId: string;
  origin: string;
  linkDays: number;
  mailsInvitations: boolean;
  timeZone: string;
  allowPasswords: boolean;
}

interface DialogProps {
  admin: UserAdmin;
  onClose: () => void;
}
export type AccountDialogProps = DialogProps & { account: ListedUser };

export function InviteDialog({ admin, onClose }: DialogProps): ReactNode {
  const transport = useTransport(admin.userId);
  const [name, setName] = useState("");
  const [email, setEmail] = useState("");
  const [role, setRole] = useState<Role>("author");
  const [link, setLink] = useState<string>();

  const invite = async (): Promise<string | null> => {
    const result = await transport.write("/api/admin/users", { name, email, role });
    if (result.outcome !== "ok") return result.message;
    if (!admin.allowPasswords) return reloadSaying(`${name} can now sign in with their company account, as ${role}.`);
    setLink(admin.origin + result.link);
    return null;
  };

  if (link) {
    const done = (): null => reloadSaying(`${name} has been invited as ${role}.`);
    const { linkDays, mailsInvitations } = admin;
    return <PasswordLinkDialog name={name} link={link} days={linkDays} isMailed={mailsInvitations} onClose={done} />;
  }
  return (
    <CommandDialog title="Invite a user" confirm="Invite" action={invite} onClose={onClose}>
      <TextField label="Name" isRequired autoFocus autoComplete="off" value={name} onChange={setName} />
      <TextField label="Email" type="email" isRequired autoComplete="off" value={email} onChange={setEmail} />
      <RadioGroup label="Role" options={ROLE_CHOICES} value={role} onChange={setRole} />
    </CommandDialog>
  );
}

export function ResetDialog({ admin, account, onClose }: AccountDialogProps): ReactNode {
  const transport = useTransport(admin.userId);
  const [link, setLink] = useState<string>();

  const reset = async (): Promise<string | null> => {
    const result = await transport.write(`/api/admin/users/${account.id}/link`, {});
    if (result.outcome !== "ok") return result.message;
    setLink(admin.origin + result.link);
    return null;
  };

  if (link)
    return (
      <PasswordLinkDialog
        name={account.name}
        link={link}
        days={admin.linkDays}
        isMailed={admin.mailsInvitations && account.status === "invited"}
        onClose={onClose}
      />
    );
  return (
    <CommandDialog title={`A password link for ${account.name}`} confirm="Make link" action={reset} onClose={onClose}>
      <p>
        You get a one-time link to pass on, and any earlier link stops working.
        {account.status === "active" && " Their password and sign-ins last until the link is used."}
      </p>
    </CommandDialog>
  );
}

function useChange({ admin, account }: AccountDialogProps): (change: object, done: string) => Promise<string | null> {
  const transport = useTransport(admin.userId);
  return async (change, done) => {
    const result = await transport.write(`/api/admin/users/${account.id}`, change);
    if (result.outcome !== "ok") return result.message;
    const lostAccess = account.id === admin.userId && ("role" in change || "disabled" in change);
    if (!lostAccess) return reloadSaying(done);
    location.assign("/");
    return null;
  };
}

export function EditUserDialog(props: AccountDialogProps): ReactNode {
  const { admin, account, onClose } = props;
  const change = useChange(props);
  const [name, setName] = useState(account.name);
  const [role, setRole] = useState(account.role);
  const changed = { ...(name !== account.name && { name }), ...(role !== account.role && { role }) };
  const save = (): Promise<string | null> => change(changed, `The account of ${name} has been saved.`);
  const warning = account.id === admin.userId ? "With another role you lose Site Administration at once." : undefined;
  return (
    <CommandDialog title={`Edit ${account.name}`} confirm="Save" action={save} onClose={onClose}>
      <TextField label="Name" isRequired autoFocus autoComplete="off" value={name} onChange={setName} />
      <RadioGroup label="Role" options={ROLE_CHOICES} value={role} onChange={setRole} description={warning} />
    </CommandDialog>
  );
}

export function AccessDialog(props: AccountDialogProps): ReactNode {
  const { name, status, checkOutCount } = props.account;
  const change = useChange(props);
  const disabled = status !== "disabled";
  const verb = disabled ? "Disable" : "Enable";
  const action = (): Promise<string | null> => change({ disabled }, `${name} is ${disabled ? "disabled" : "enabled"}.`);
  return (
    <CommandDialog title={`${verb} ${name}?`} confirm={verb} danger={disabled} action={action} onClose={props.onClose}>
      <p>
        {disabled
          ? "They are signed out everywhere at once, and their links stop working. Their pages and history stay."
          : `They can sign in again with ${props.admin.allowPasswords ? "the password they had, or with a new link" : "their company account"}.`}
      </p>
      {disabled && checkOutCount > 0 && (
        <p>They have {counted(checkOutCount, "page")} checked out, which you can override under Check-outs.</p>
      )}
    </CommandDialog>
  );
}
