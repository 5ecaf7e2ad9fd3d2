import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { Checkbox } from "@/components/ui/checkbox";
import { TextField } from "@/components/ui/text-field";
import { useRead } from "@/components/ui/use-read";
import { MAX_TEMPLATE_DESCRIPTION } from "@/lib/publishing/templates";

export function OfferDialog({ context, onClose }: OpenedDialogProps): ReactNode {
  const { transport, page } = context;
  const loaded = useRead(transport, "/api/templates");
  const current = loaded?.outcome === "ok" ? loaded.templates.find(({ id }) => id === page.id) : undefined;
  const [offered, setOffered] = useState(true);
  const [typed, setTyped] = useState<string>();
  const description = typed ?? current?.description ?? "";

  const save = async (): Promise<string | null> => {
    const result = await transport.write(`/api/pages/${page.id}/template`, { offered, description });
    if (result.outcome !== "ok") return result.message;
    onClose();
    return null;
  };

  return (
    <CommandDialog
      title="Use as Template"
      confirm={offered ? "Offer" : "Stop offering"}
      action={save}
      onClose={onClose}
    >
      <p>
        Authors who may edit this page can start new pages from it. They get its latest checked-in version, so it need
        not be published.
      </p>
      <TextField
        label="Description"
        description="Shown under its title in New Page."
        autoFocus
        maxLength={MAX_TEMPLATE_DESCRIPTION}
        value={description}
        onChange={setTyped}
      />
      {current && (
        <Checkbox
          isSelected={offered}
          onChange={setOffered}
          description="It is offered now. Pages made from it do not change."
        >
          Offer it in New Page
        </Checkbox>
      )}
    </CommandDialog>
  );
}
