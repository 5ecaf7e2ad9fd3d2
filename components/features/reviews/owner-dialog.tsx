import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { LoadingDialog } from "@/components/authoring/commands/loading-dialog";
import list from "@/components/features/permissions/permissions.module.css";
import { emailOf, SubjectName, SubjectPicker } from "@/components/features/permissions/subject-picker";
import { Button } from "@/components/ui/button";
import { InfoDialog } from "@/components/ui/dialog";
import { formatInstant } from "@/components/ui/format-time";
import { Notice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { useRead } from "@/components/ui/use-read";
import type { Result } from "@/lib/autosave/results";
import { isDue, periodLabel } from "@/lib/publishing/reviews";
import type { Subject } from "@/lib/server/permissions/find-subjects";
import type { Ownership, PageOwnership } from "@/lib/server/reviews/owners";

const TITLE = "Owner and Review";
const PERIODS = [1, 3, 6, 12, 24, 36];

const subjectOf = ({ name, email, disabled }: Ownership): Subject => ({
  to: `user:${email}`,
  name: disabled ? `${name} (account disabled)` : name,
});

const periodOf = (months: number | null): string => (months ? periodLabel(months) : "No regular review");

function describe(ownership: Ownership): string {
  const period = ownership.months ? `, and reviews it ${periodLabel(ownership.months).toLowerCase()}` : "";
  return `${subjectOf(ownership).name} owns /${ownership.path} with the pages below it${period}.`;
}

function OwnerForm({ context, saved, onClose }: OpenedDialogProps & { saved: PageOwnership }): ReactNode {
  const { transport, page, session } = context;
  const { own, inherited, review, mayChange, mayConfirm } = saved;
  const current = own ?? inherited;
  const [owner, setOwner] = useState(own && subjectOf(own));
  const [months, setMonths] = useState(current?.months ?? null);
  const [confirmation, setConfirmation] = useState<Result<object> | null>(null);
  const isConfirmed = confirmation?.outcome === "ok";

  // An open editor does not show the owner, so do not reload it.
  const finish = (): void => (session ? onClose() : location.reload());
  const close = isConfirmed ? finish : onClose;
  const save = async (): Promise<string | null> => {
    if (!owner && !current && !isConfirmed) return "Choose an owner from the list that opens as you type.";
    const change = { email: owner && emailOf(owner), months: owner && months };
    const result = await transport.write(`/api/pages/${page.id}/owner`, change);
    if (result.outcome !== "ok") return result.message;
    finish();
    return null;
  };
  const confirm = async (major: number): Promise<void> =>
    setConfirmation(await transport.write(`/api/pages/${page.id}/review`, { major }));

  const day = (instant: string): string => formatInstant(instant, page.timeZone, "date");
  const status = review && (
    <Notice
      role="status"
      tone={isConfirmed ? "success" : isDue(review.dueAt, new Date()) ? "warning" : "info"}
      actions={
        mayConfirm && (
          <Button size="small" onPress={() => isConfirmed || confirm(review.major)}>
            Still correct
          </Button>
        )
      }
    >
      {isConfirmed
        ? `You have confirmed that version ${review.major}.0 is still correct.`
        : `Version ${review.major}.0 was last reviewed on ${day(review.reviewedAt)}.`}
      {!isConfirmed && review.dueAt && ` Next review: ${day(review.dueAt)}.`}
      {confirmation && confirmation.outcome !== "ok" && ` ${confirmation.message}`}
    </Notice>
  );
  if (!mayChange) {
    return (
      <InfoDialog title={TITLE} onClose={close}>
        {status}
        <p>{current && describe(current)} Only they or an approver can change that.</p>
      </InfoDialog>
    );
  }

  const periods = [...new Set([...PERIODS, months ?? 1])].sort((a, b) => a - b);
  return (
    <CommandDialog title={TITLE} confirm="Save" action={save} onClose={close}>
      {status}
      {owner ? (
        <ul className={list.grants} aria-label="Owner">
          <li>
            <SubjectName subject={owner} />
            <Button size="small" onPress={() => setOwner(null)}>
              Remove
            </Button>
          </li>
        </ul>
      ) : (
        <p>{inherited ? describe(inherited) : "This page has no owner."}</p>
      )}
      <SubjectPicker
        transport={transport}
        label={owner ? "Choose another owner" : "Choose an owner"}
        only="people"
        onPick={setOwner}
      />
      {owner && (
        <Select
          label="Review period"
          description="It counts from the last publication or “Still correct”."
          options={[0, ...periods].map((period) => ({ value: String(period), label: periodOf(period) }))}
          value={String(months ?? 0)}
          onChange={(value) => setMonths(Number(value) || null)}
        />
      )}
      <p className={list.note}>Readers see the owner’s name. Pages below this one get the same owner and period.</p>
    </CommandDialog>
  );
}

export function OwnerDialog({ context, onClose }: OpenedDialogProps): ReactNode {
  const loaded = useRead(context.transport, `/api/pages/${context.page.id}/owner`);
  if (loaded?.outcome === "ok") return <OwnerForm context={context} saved={loaded} onClose={onClose} />;
  return <LoadingDialog title={TITLE} failure={loaded?.message} onClose={onClose} />;
}
