import { type VersionNumber, versionLabel } from "@/lib/publishing/version-numbers";
import type { Db } from "./db";

export interface Actor {
  id: string | null;
  name: string;
}

export interface AuditEntry {
  action: string;
  page?: { id: string; path: string | null };
  version?: VersionNumber;
  detail?: string;
}

/** Call it in the transaction that does the deed. */
export async function audit(tx: Db, actor: Actor, ...entries: AuditEntry[]): Promise<void> {
  await tx.auditEvent.createMany({
    data: entries.map(({ action, page, version, detail }) => ({
      actorId: actor.id,
      actorName: actor.name,
      action,
      pageId: page?.id,
      pagePath: page?.path,
      versionLabel: version && versionLabel(version),
      detail,
    })),
  });
}
