/** A script sets a page's start and end first, and publishes later. The times are kept for the next publish or submit. */
import { availability } from "@/lib/publishing/command-rules";
import type { PlannedTimes } from "@/lib/publishing/page-state";
import type { CommandRequest } from "@/lib/publishing/requests";
import { Refusal } from "../../refusal";
import { type Item, updateItem } from "../store/item";
import { isPast, plannedTimesOf } from "../store/planned-times";
import type { LockedPage } from "./page-command";
import { setEndTime } from "./set-end-time";

export function requireValidTimes({ startAt, endAt }: PlannedTimes): void {
  if (isPast(endAt)) throw new Refusal("malformed", "The end time has already passed. Unpublish the page instead.");
  if (startAt && endAt && endAt <= startAt) {
    throw new Refusal("malformed", "The end time must come after the start time.");
  }
}

/** The end time reaches a live page at once, if this user may take it offline. */
export async function planTimes(page: LockedPage, wanted: PlannedTimes): Promise<Item> {
  const { tx, user, item, state } = page;
  const planned = { ...plannedTimesOf(item), ...wanted };
  requireValidTimes(planned);
  if (isPast(planned.startAt)) planned.startAt = null;
  if (state.pending) {
    throw new Refusal("unavailable", "A version is waiting for approval with its own times. Approve or deny it first.");
  }
  if (planned.endAt && state.isHome) throw new Refusal("unavailable", "The home page cannot have an end time.");
  if (planned.startAt && state.kind === "wiki") {
    throw new Refusal("unavailable", "Saving a wiki page publishes it, so it cannot have a start time.");
  }
  const endsNow = wanted.endAt !== undefined && availability("setEndTime", state, user).enabled;
  const ended = endsNow
    ? await setEndTime(page, { command: "setEndTime", endAt: wanted.endAt ?? null, version: item.version })
    : item;
  return updateItem(tx, ended, { plannedTimes: planned });
}

/** The request with the planned times in place of those that it does not name. */
export function withPlannedTimes({ item, state }: LockedPage, request: CommandRequest): CommandRequest {
  const planned = plannedTimesOf(item);
  if (!planned.startAt && planned.endAt === undefined) return request;
  if (request.command === "checkIn" && request.as === "major" && state.holder) {
    return { command: "publish", version: request.version, comment: request.comment, ...planned };
  }
  if (request.command !== "publish" && request.command !== "submit") return request;
  const startAt = request.startAt === undefined ? planned.startAt : request.startAt;
  const fits = !(startAt && planned.endAt && new Date(planned.endAt) <= new Date(startAt));
  return {
    ...request,
    startAt,
    endAt: request.endAt === undefined && fits ? planned.endAt : request.endAt,
  };
}

/** What is left of the plan, if someone has now chosen a time of their own or cancelled the schedule. */
export function remainingPlan(item: Item, request: CommandRequest): PlannedTimes | undefined {
  if (item.plannedTimes === null) return undefined;
  const { startAt, endAt } = plannedTimesOf(item);
  const choseStart = request.command === "cancelSchedule" || ("startAt" in request && request.startAt !== undefined);
  const choseEnd = request.command === "setEndTime" || ("endAt" in request && request.endAt !== undefined);
  return { startAt: choseStart ? undefined : startAt, endAt: choseEnd ? undefined : endAt };
}
