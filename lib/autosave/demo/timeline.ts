import type { infer as Infer } from "zod/mini";
import { array, int, number, object, oneOf, string } from "@/lib/publishing/small-zod";
import { Store } from "../session/state";

const MAX_EVENTS = 80;

const eventSchema = object({
  id: int(),
  at: number(),
  kind: oneOf(["journal", "request", "reply", "digest", "fault", "colleague", "page"]),
  tone: oneOf(["neutral", "info", "success", "warning", "danger"]),
  title: string(),
  detail: string(),
  /** How many similar events in a row this one represents. */
  count: int(),
});

export type TimelineEvent = Infer<typeof eventSchema>;
export type NewEvent = Pick<TimelineEvent, "kind" | "tone" | "title" | "detail">;

/** What has happened to one editor, newest first. */
export class Timeline extends Store<{ events: TimelineEvent[] }> {
  constructor(private readonly now: () => number) {
    super({ events: [] });
  }

  /** A repeat of the newest event replaces it, so that typing a sentence adds one line and not forty. */
  add(happening: NewEvent): void {
    const { events } = this.get();
    const [last] = events;
    const repeats = last?.title === happening.title;
    const id = (last?.id ?? 0) + (repeats ? 0 : 1);
    const event = { ...happening, id, at: this.now(), count: repeats ? last.count + 1 : 1 };
    this.set({ events: [event, ...events.slice(repeats ? 1 : 0, MAX_EVENTS)] });
  }

  /** Keeps the timeline across reloads. Without storage it starts empty. */
  keepIn(storage: () => Storage, key: string): void {
    try {
      this.set({ events: array(eventSchema).parse(JSON.parse(storage().getItem(key) ?? "[]")) });
    } catch {}
    this.subscribe(() => {
      try {
        storage().setItem(key, JSON.stringify(this.get().events));
      } catch {}
    });
  }
}
