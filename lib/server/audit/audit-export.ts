import type { Viewer } from "@/lib/publishing/access";
import { BYTE_ORDER_MARK, csvRow } from "../csv";
import { getSettings } from "../site/settings";
import { isoWriter } from "../site/site-time";
import { actionLabel, actionLabels } from "./audit-actions";
import { type AuditFilter, auditCondition, type LoggedEvent, readEvents } from "./audit-log";

const BATCH = 1000;

/** The whole filtered log as CSV, newest first. It reads batches on demand, and holds no connection between them. */
export async function exportAuditLog(user: Viewer, filter: AuditFilter): Promise<ReadableStream<Uint8Array>> {
  const condition = await auditCondition(user, filter);
  const iso = isoWriter((await getSettings()).timeZone);
  const labels = actionLabels();
  const line = ({ at, actorName, action, pagePath, versionLabel, detail }: LoggedEvent): string =>
    csvRow([
      iso(at),
      actorName,
      actionLabel(action, labels),
      pagePath ? `/${pagePath}` : "",
      // A bare 1.10 would become the number 1.1.
      versionLabel ? `v${versionLabel}` : "",
      detail,
    ]);
  let before: number | undefined;
  return new ReadableStream({
    start(controller): void {
      const heading = csvRow(["Time", "Person", "Action", "Page", "Version", "Detail"]);
      controller.enqueue(Buffer.from(BYTE_ORDER_MARK + heading));
    },
    async pull(controller): Promise<void> {
      const events = await readEvents(user, condition, { before, after: undefined }, BATCH);
      before = events.at(-1)?.id;
      if (events.length > 0) controller.enqueue(Buffer.from(events.map(line).join("")));
      if (events.length < BATCH) controller.close();
    },
  });
}
