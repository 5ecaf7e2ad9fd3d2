import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { Select } from "@/components/ui/select";
import { TextField } from "@/components/ui/text-field";
import { slugify } from "@/lib/content/slug";
import { editHref, lastSegment, parentPath } from "@/lib/publishing/addresses";
import { AudienceNotice } from "./audience-notice";
import { PlacePicker } from "./place-picker";
import { parentIdOf, useBranch } from "./use-branch";

const REDIRECTS =
  "This takes effect at once. Links keep working, and the old address redirects, for the pages below too.";
const LOADING = "The location has not loaded. Wait a moment, or choose it again.";

export function RenameDialog({ context: { page, send }, onClose }: OpenedDialogProps): ReactNode {
  const [name, setName] = useState(lastSegment(page.path));
  const above = parentPath(page.path);
  const isBlank = name.trim() === "";
  return (
    <CommandDialog
      title="Change Address"
      confirm="Change"
      validate={() => !isBlank}
      action={() => send({ command: "move", slug: name })}
      onClose={onClose}
    >
      <p>{REDIRECTS}</p>
      <TextField
        label="Name in the address"
        description={`${above && `/${above}`}/${isBlank ? "" : slugify(name)}`}
        error={isBlank ? "Enter a name." : null}
        maxLength={200}
        autoFocus
        autoComplete="off"
        value={name}
        onChange={setName}
      />
    </CommandDialog>
  );
}

const FIRST = "first";

export function MoveDialog({ context: { page, send, transport }, onClose }: OpenedDialogProps): ReactNode {
  const [path, setPath] = useState(parentPath(page.path));
  const [chosen, setChosen] = useState<{ path: string; after: string } | null>(null);
  const branch = useBranch(transport, path);
  const level = branch?.outcome === "ok" ? branch : null;
  const siblings = level?.children ?? [];
  const index = siblings.findIndex(({ id }) => id === page.id);
  const after =
    chosen?.path === path ? chosen.after : ((index < 0 ? siblings.at(-1) : siblings[index - 1])?.id ?? FIRST);
  const positions = siblings
    .filter(({ id }) => id !== page.id)
    .map(({ id, title }) => ({ value: id, label: `After ${title}` }));

  const move = async (): ReturnType<typeof send> =>
    level
      ? send({ command: "move", parentId: level.trail.at(-1)?.id ?? null, afterId: after === FIRST ? null : after })
      : LOADING;

  return (
    <CommandDialog title="Move Page" confirm="Move" action={move} onClose={onClose}>
      <p>{REDIRECTS}</p>
      <PlacePicker path={path} branch={branch} onChange={setPath} exceptId={page.id} />
      <AudienceNotice how="move" page={page} parentId={parentIdOf(branch)} transport={transport} />
      <Select
        label="Place in the navigation"
        options={[{ value: FIRST, label: "First" }, ...positions]}
        value={after}
        onChange={(value) => setChosen({ path, after: value })}
      />
    </CommandDialog>
  );
}

export function CopyDialog({ context: { page, session, transport, navigate }, onClose }: OpenedDialogProps): ReactNode {
  const [title, setTitle] = useState("");
  const [tried, setTried] = useState(false);
  const [path, setPath] = useState(parentPath(page.path));
  const branch = useBranch(transport, path);
  const isBlank = title.trim() === "";

  const validate = (): boolean => {
    setTried(true);
    return !isBlank;
  };
  const copy = async (): Promise<string | null> => {
    if (branch?.outcome !== "ok") return LOADING;
    if (session && !(await session.mayLeave())) return "No copy was made, because this page has unsaved changes.";
    const parentId = branch.trail.at(-1)?.id ?? null;
    const result = await transport.write(`/api/pages/${page.id}/copy`, { title, parentId });
    if (result.outcome !== "ok") return result.message;
    navigate(editHref(result.page));
    return null;
  };

  return (
    <CommandDialog title="Copy Page" confirm="Copy" validate={validate} action={copy} onClose={onClose}>
      <p>The copy starts as a draft with a history of its own. Pages below this one are not copied.</p>
      <TextField
        label="Title of the copy"
        error={tried && isBlank ? "Title is required." : null}
        isRequired
        autoFocus
        autoComplete="off"
        value={title}
        onChange={setTitle}
      />
      <PlacePicker path={path} branch={branch} onChange={setPath} />
      <AudienceNotice how="copy" page={page} parentId={parentIdOf(branch)} transport={transport} />
    </CommandDialog>
  );
}

export function HomePageDialog({ context: { send }, onClose }: OpenedDialogProps): ReactNode {
  return (
    <CommandDialog
      title="Make Home Page"
      confirm="Continue"
      action={() => send({ command: "setHomePage" })}
      onClose={onClose}
    >
      <p>This becomes the page that people see first. The present home page stays, at its own address.</p>
    </CommandDialog>
  );
}
