import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import type { Transport } from "@/lib/autosave/transport";
import { includesLevel, type Level } from "@/lib/publishing/access";
import { listNames } from "@/lib/publishing/permissions";

interface Props {
  how: "move" | "copy";
  /** A template comes without the user's level on it. */
  page: { id: string; level?: Level };
  /** The chosen place: null is the top level, and undefined a place that has not loaded. */
  parentId: string | null | undefined;
  transport: Transport;
}

/** In a long dialog it would appear out of sight, with the button still in reach. */
const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: "center" });

/** Says whom a move or a copy to the chosen place would let in. */
export function AudienceNotice({ how, page, parentId, transport }: Props): ReactNode {
  const query = new URLSearchParams({ how, ...(parentId && { parentId }) });
  const loaded = useRead(transport, parentId === undefined ? null : `/api/pages/${page.id}/audience-change?${query}`);
  if (loaded?.outcome !== "ok" || !loaded.widens) return null;
  const { letsIn } = loaded;
  return (
    <div ref={reveal}>
      <Notice tone="warning" role="alert">
        {page.level === undefined && "This template is restricted. "}
        {letsIn.length > 0
          ? `A ${how} to this place lets in: ${listNames(letsIn)}.`
          : "More people could see it there."}
        {page.level === undefined
          ? " That needs Manage permission on the template."
          : !includesLevel(page.level, "manage") && " That needs Manage permission on this page."}
      </Notice>
    </div>
  );
}
