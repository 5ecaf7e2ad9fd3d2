import * as z from "zod/mini";
import type { PlannedTimes } from "@/lib/publishing/page-state";
import type { Item } from "./item";

const time = z.nullish(z.string());
const plannedSchema = z.object({ startAt: time, endAt: time });

export const isPast = (at: string | null | undefined): boolean => Boolean(at) && new Date(at as string) <= new Date();

/** Times in the past are ignored. */
export function plannedTimesOf({ plannedTimes }: Pick<Item, "plannedTimes">): PlannedTimes {
  const { startAt, endAt } = plannedSchema.safeParse(plannedTimes).data ?? {};
  return { startAt: isPast(startAt) ? null : startAt, endAt: isPast(endAt) ? undefined : endAt };
}
