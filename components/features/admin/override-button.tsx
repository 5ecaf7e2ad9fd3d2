"use client";

import { type ReactNode, useMemo } from "react";
import type { Send } from "@/components/authoring/commands/sender";
import { OverrideDialog } from "@/components/features/publishing/override-dialog";
import { DialogButton } from "@/components/ui/dialog-button";
import { useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { PageApi } from "@/lib/autosave/page-api";
import type { CheckOut } from "@/lib/server/admin/check-outs";

interface Props {
  userId: string;
  checkOut: CheckOut;
  timeZone: string;
}

export function OverrideButton({ userId, checkOut, timeZone }: Props): ReactNode {
  const { id, title, holder, since, latest, version } = checkOut;
  const transport = useTransport(userId);
  const api = useMemo(() => new PageApi(transport, id), [transport, id]);

  const send: Send = async (choice) => {
    const result = await api.command(choice, version);
    if (result.outcome !== "ok") return result.message;
    const outcome = "work" in choice && choice.work === "checkIn" ? "checked in" : "set aside";
    return reloadSaying(`“${title}” is no longer checked out. The work of ${holder.name} was ${outcome}.`);
  };
  const page = { holder: { name: holder.name, since: since.toISOString() }, latest, timeZone };

  return (
    <DialogButton label="Override Check Out" subject={title}>
      {(close) => <OverrideDialog page={page} title={title} send={send} onClose={close} />}
    </DialogButton>
  );
}
