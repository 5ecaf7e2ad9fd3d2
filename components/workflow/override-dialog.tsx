import { type ReactNode, useState } from "react";
import { CommentDialog } from "@/components/dialogs/comment-dialog";
import { formatZoned } from "@/components/ui/format-time";
import { RadioGroup } from "@/components/ui/radio-group";
import { availability } from "@/lib/publishing/command-rules";
import { nextMinor, versionLabel } from "@/lib/publishing/version-numbers";
import type { WorkflowDialogProps } from "./types";

export function OverrideDialog({ page, user, send, onClose }: WorkflowDialogProps): ReactNode {
  const { holder, latest, timeZone } = page;
  const checkingIn = availability("overrideCheckingIn", page, user);
  const [work, setWork] = useState<"checkIn" | "setAside">(checkingIn.enabled ? "checkIn" : "setAside");
  if (!holder) return null;
  const options = [
    {
      value: "checkIn",
      label: "Check it in",
      description: checkingIn.enabled
        ? `It becomes draft ${versionLabel(nextMinor(latest))} under their name, which all authors see.`
        : checkingIn.reason,
      isDisabled: !checkingIn.enabled,
    },
    { value: "setAside", label: "Set it aside", description: `The page goes back to version ${versionLabel(latest)}.` },
  ] as const;
  return (
    <CommentDialog
      title="Override Check Out"
      fields={<RadioGroup label="Their work" options={options} value={work} onChange={setWork} />}
      description="Optional. Recorded in the audit log."
      action={(comment) => send({ command: "overrideCheckOut", work, comment })}
      onClose={onClose}
    >
      <bdi>{holder.name}</bdi> has had this page since {formatZoned(holder.since, timeZone)}. They are told what you
      chose, and keep a copy of their changes either way.
    </CommentDialog>
  );
}
