import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { PageState, VersionRef } from "@/lib/publishing/page-state";

export function VersionBadge({ version, page }: { version: VersionRef; page: PageState }): ReactNode {
  if (version.id === page.published?.id) return <Badge tone="success">Live</Badge>;
  if (version.minor === 0) return <Badge tone="info">Was live</Badge>;
  return version.id === page.latest.id ? <Badge tone="warning">Latest draft</Badge> : <Badge>Draft</Badge>;
}
