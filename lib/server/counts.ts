import type { Outcome } from "@/lib/publishing/replies";
import { processWide } from "./process-wide";

/** A bypass is a look-up made while the process cannot tell whether its cache is current. */
type LookUp = "hit" | "miss" | "bypass";

interface Counted {
  saves: Outcome;
  pageCache: LookUp;
  dataCache: LookUp;
}

type Counts = Record<keyof Counted, Record<string, number>>;

/** Since the process started. Plain numbers, cheap enough for the busiest paths; the metrics read them when scraped. */
export const counts = processWide<Counts>("holdfastCounts", { saves: {}, pageCache: {}, dataCache: {} });

export function count<What extends keyof Counted>(what: What, label: Counted[What]): void {
  const numbers: Record<string, number> = counts[what];
  numbers[label] = (numbers[label] ?? 0) + 1;
}

export function countSave<Reply extends { outcome: Outcome }>(reply: Reply): Reply {
  count("saves", reply.outcome);
  return reply;
}
