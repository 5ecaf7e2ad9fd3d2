"use client";

import { type ReactNode, useState } from "react";
import { ConfirmButton } from "@/components/authoring/commands/confirm-button";
import { SLOW_COMMAND, useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { TextField } from "@/components/ui/text-field";

export function RenameButton({ userId, tag }: { userId: string; tag: string }): ReactNode {
  const transport = useTransport(userId);
  const [to, setTo] = useState(tag);
  const [existing, setExisting] = useState<string | null>(null);
  const merge = existing === to;

  const rename = async (): Promise<string | null> => {
    const answer = await transport.write("/api/admin/tags", { from: tag, to, merge }, SLOW_COMMAND);
    if (answer.outcome !== "ok") return answer.message;
    if (answer.result !== "exists")
      return reloadSaying(`“${tag}” is now ${answer.result === "merged" ? "part of " : ""}“${to}”.`);
    setExisting(to);
    return `The tag “${to}” exists. Choose Merge to make the two into one. That cannot be undone.`;
  };

  return (
    <ConfirmButton
      label="Rename or merge"
      subject={tag}
      title={`Rename “${tag}”`}
      confirm={merge ? "Merge" : "Rename"}
      action={rename}
    >
      <TextField
        label="New name"
        description="Every page shows it at once. Links and lists that use the old name keep working."
        autoFocus
        value={to}
        onChange={setTo}
      />
    </ConfirmButton>
  );
}
