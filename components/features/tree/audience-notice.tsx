import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import type { Transport } from "@/lib/autosave/transport";
import { includesLevel } from "@/lib/publishing/access";
import type { PageState } from "@/lib/publishing/page-state";
import { listNames } from "@/lib/publishing/permissions";
import type { Branch } from "@/lib/publishing/replies";

interface Props {
  how: "move" | "copy";
  page: PageState;
  /** The chosen place, or null while it loads. */
  level: Branch | null;
  transport: Transport;
}

/** Says whom a move or a copy to the chosen place would let in. */
export function AudienceNotice({ how, page, level, transport }: Props): ReactNode {
  const parentId = level?.trail.at(-1)?.id;
  const query = new URLSearchParams({ how, ...(parentId && { parentId }) });
  const loaded = useRead(transport, level ? `/api/pages/${page.id}/audience-change?${query}` : null);
  if (loaded?.outcome !== "ok" || !loaded.widens) return null;
  const { letsIn } = loaded;
  return (
    <Notice tone="warning" role="alert">
      {letsIn.length > 0 ? `A ${how} to this place lets in: ${listNames(letsIn)}.` : "More people could see it there."}
      {!includesLevel(page.level, "manage") && " That needs Manage permission on this page."}
    </Notice>
  );
}
