import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import type { CommandContext } from "@/components/authoring/commands/types";
import { createFromWord } from "@/components/features/word/create-from-word";
import { type WordChoice, WordField } from "@/components/features/word/word-field";
import { RadioGroup } from "@/components/ui/radio-group";
import { TextField } from "@/components/ui/text-field";
import { blankFields } from "@/lib/content/fields";
import { fieldErrors } from "@/lib/content/rules";
import { can } from "@/lib/publishing/access";
import { editHref } from "@/lib/publishing/addresses";
import type { PageKind } from "@/lib/publishing/page-state";
import { EMPTY_STARTS, type Start, StartPicker } from "../templates/start-picker";
import { AudienceNotice } from "../tree/audience-notice";
import { ParentPicker } from "../tree/parent-picker";

const KIND_CHOICES = [
  { value: "publishing", label: "Publishing page", description: "Changes stay drafts until they are published." },
  { value: "wiki", label: "Wiki page", description: "Save publishes at once, with no check-out or approval." },
] as const;

export function NewPageDialog({ context, onClose }: OpenedDialogProps<CommandContext>): ReactNode {
  const { page: current, user, session, transport } = context;
  const offersTopLevel = can(user, "editTopLevel");
  const [title, setTitle] = useState("");
  // A page that is started in a section should not become visible to the whole site by accident.
  const [place, setPlace] = useState<"top" | "under" | "other">(
    current?.inSection && !current.isHome ? "under" : offersTopLevel ? "top" : "other",
  );
  const [otherId, setOtherId] = useState<string | null>();
  const [start, setStart] = useState(EMPTY_STARTS[0] as Start);
  const [kind, setKind] = useState<PageKind>("publishing");
  const [word, setWord] = useState<WordChoice>(null);
  const [tried, setTried] = useState(false);
  const parentId = { top: null, under: current?.id, other: otherId }[place];
  const titleError = fieldErrors(blankFields(title)).title;

  const validate = (): boolean => {
    setTried(true);
    return titleError === undefined;
  };

  const create = async (): Promise<string | null> => {
    if (word === "reading") return "The Word document is still being read. Try again in a moment.";
    if (session && !(await session.mayLeave())) return "No page was created, because this one has unsaved changes.";
    if (parentId === undefined) return "That location has not loaded yet. Try again.";
    const page = { title, parentId, layout: start.layout, kind };
    const template = start.isTemplate && start.id;
    const result = await (word
      ? createFromWord(transport, page, word)
      : transport.write("/api/pages", { ...page, template }));
    if (result.outcome !== "ok") return result.message;
    location.assign(editHref(result.page));
    return null;
  };

  return (
    <CommandDialog title="New Page" confirm="Create" validate={validate} action={create} onClose={onClose}>
      <TextField
        label="Title"
        description="The page's address is made from it."
        error={tried ? titleError : null}
        isRequired
        autoFocus
        autoComplete="off"
        value={title}
        onChange={setTitle}
      />
      <WordField
        value={word}
        onChange={(chosen) => {
          setWord(chosen);
          if (start.isTemplate) setStart(EMPTY_STARTS[0] as Start);
          if (chosen && chosen !== "reading") setTitle((typed) => typed || chosen.title);
        }}
      />
      <StartPicker transport={transport} layoutsOnly={word !== null} value={start} onChange={setStart} />
      {start.isPage && (
        <AudienceNotice
          how="copy"
          page={{ id: start.id, isTemplate: true }}
          parentId={parentId}
          transport={transport}
        />
      )}
      <RadioGroup
        label="Location"
        options={[
          ...(offersTopLevel ? [{ value: "top", label: "At the top level" } as const] : []),
          ...(current && !current.isHome
            ? [{ value: "under", label: "Under this page", description: `/${current.path}/…` } as const]
            : []),
          { value: "other", label: "Under another page" },
        ]}
        value={place}
        onChange={setPlace}
      />
      {place === "other" && <ParentPicker transport={transport} onChange={setOtherId} />}
      {!start.isPage && <RadioGroup label="Kind" options={KIND_CHOICES} value={kind} onChange={setKind} />}
    </CommandDialog>
  );
}
