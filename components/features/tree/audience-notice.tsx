import type { ReactNode } from "react";
import { InView } from "@/components/ui/in-view";
import { Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import type { Transport } from "@/lib/autosave/transport";
import { includesLevel, type Level } from "@/lib/publishing/access";
import { listNames } from "@/lib/publishing/permissions";

interface Props {
  how: "move" | "copy";
  page: { id: string; level: Level } | { id: string; isTemplate: true };
  /** The chosen place: null is the top level, and undefined a place that has not loaded. */
  parentId: string | null | undefined;
  transport: Transport;
}

/** Says whom a move or a copy to the chosen place would let in. */
export function AudienceNotice({ how, page, parentId, transport }: Props): ReactNode {
  const query = new URLSearchParams({ how, ...(parentId && { parentId }) });
  const loaded = useRead(transport, parentId === undefined ? null : `/api/pages/${page.id}/audience-change?${query}`);
  if (loaded?.outcome !== "ok" || !loaded.widens) return null;
  const { letsIn } = loaded;
  return (
    <InView>
      <Notice tone="warning" role="alert">
        {"isTemplate" in page && "This template is restricted. "}
        {letsIn.length > 0
          ? `A ${how} to this place lets in: ${listNames(letsIn)}.`
          : "More people could see it there."}
        {"isTemplate" in page
          ? " That needs Manage permission on the template."
          : !includesLevel(page.level, "manage") && " That needs Manage permission on this page."}
      </Notice>
    </InView>
  );
}
