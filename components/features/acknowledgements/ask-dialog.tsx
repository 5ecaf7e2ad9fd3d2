import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { LoadingDialog } from "@/components/authoring/commands/loading-dialog";
import { SubjectList } from "@/components/features/permissions/subject-list";
import { SubjectPicker } from "@/components/features/permissions/subject-picker";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import { acknowledgementsHref } from "@/lib/publishing/reviews";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { Asking } from "@/lib/server/acknowledgements/requests";

const TITLE = "Acknowledgements";

function AskForm({ context, saved, onClose }: OpenedDialogProps & { saved: Asking }): ReactNode {
  const { transport, page, session } = context;
  const [asked, setAsked] = useState(saved.to);
  const [again, setAgain] = useState(false);
  const isOpen = saved.major !== null;
  const stops = isOpen && asked.length === 0;
  const live = page.published ? `version ${versionLabel(page.published)}` : "the published page";

  const save = async (): Promise<string | null> => {
    if (!isOpen && asked.length === 0) return "Add at least one group or person.";
    const to = asked.map((subject) => subject.to);
    const result = await transport.write(`/api/pages/${page.id}/acknowledgements`, { to, again });
    if (result.outcome !== "ok") return result.message;
    if (session) onClose();
    else location.assign(acknowledgementsHref(page));
    return null;
  };

  return (
    <CommandDialog
      title={TITLE}
      confirm={stops ? "Stop asking" : isOpen ? "Save" : "Ask"}
      action={save}
      onClose={onClose}
    >
      <p>
        {isOpen
          ? `People have been asked to acknowledge this page since version ${saved.major}.0.`
          : `Ask people to confirm that they have read ${live}. They are told at once, and get a button on the page.`}{" "}
        {saved.hasReport && <a href={acknowledgementsHref(page)}>See the report</a>}
      </p>
      {!page.published && <Notice tone="warning">Nobody can acknowledge this page until it is published.</Notice>}
      <SubjectList label="Asked" subjects={asked} onChange={setAsked} />
      <SubjectPicker
        transport={transport}
        label="Add a group or person"
        onPick={(subject) => asked.some(({ to }) => to === subject.to) || setAsked([...asked, subject])}
      />
      {isOpen && !stops && (
        <Checkbox isSelected={again} onChange={setAgain} description="Earlier acknowledgements stay in the report.">
          Ask everyone again, for {live}
        </Checkbox>
      )}
    </CommandDialog>
  );
}

export function AskDialog({ context, onClose }: OpenedDialogProps): ReactNode {
  const loaded = useRead(context.transport, `/api/pages/${context.page.id}/acknowledgements`);
  if (loaded?.outcome === "ok") return <AskForm context={context} saved={loaded} onClose={onClose} />;
  return <LoadingDialog title={TITLE} failure={loaded?.message} onClose={onClose} />;
}
