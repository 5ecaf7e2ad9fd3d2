"use client";

import { type ReactNode, useMemo, useState } from "react";
import { CommandDialog } from "@/components/dialogs/command-dialog";
import { RadioGroup } from "@/components/ui/radio-group";
import { TextField } from "@/components/ui/text-field";
import { PageApi } from "@/lib/autosave/page-api";
import { MAX_COMMENT_LENGTH } from "@/lib/publishing/text";
import type { CheckOut } from "@/lib/server/admin/check-outs";
import { DialogButton } from "./dialog-button";
import { useTransport } from "./hooks";
import { reloadSaying } from "./outcome";

const WORK = [
  { value: "checkIn", label: "Check their work in", description: "It becomes a new draft, which all authors see." },
  { value: "setAside", label: "Set their work aside", description: "The page goes back to its last version." },
] as const;

export function OverrideButton({ userId, checkOut }: { userId: string; checkOut: CheckOut }): ReactNode {
  const { id, title, holder, version } = checkOut;
  const transport = useTransport(userId);
  const api = useMemo(() => new PageApi(transport, id), [transport, id]);
  const [work, setWork] = useState<(typeof WORK)[number]["value"]>("checkIn");
  const [comment, setComment] = useState("");

  const override = async (): Promise<string | null> => {
    const result = await api.command({ command: "overrideCheckOut", work, comment }, version);
    if (result.outcome !== "ok") return result.message;
    const fate = work === "checkIn" ? "checked in" : "set aside";
    return reloadSaying(`“${title}” is no longer checked out. The work of ${holder.name} was ${fate}.`);
  };

  return (
    <DialogButton label="Override Check Out" subject={title}>
      {(close) => (
        <CommandDialog title="Override Check Out" confirm="Override" action={override} onClose={close}>
          <p>
            “{title}” is checked out to {holder.name}. Either way they keep a copy of their work.
          </p>
          <RadioGroup label="Their work" options={WORK} value={work} onChange={setWork} />
          <TextField label="Comments" multiline maxLength={MAX_COMMENT_LENGTH} value={comment} onChange={setComment} />
        </CommandDialog>
      )}
    </DialogButton>
  );
}
