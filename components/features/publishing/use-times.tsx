import { type ReactNode, useId, useState } from "react";
import { useUnfinished } from "@/components/authoring/commands/unfinished";
import field from "@/components/ui/field.module.css";
import type { PageState } from "@/lib/publishing/page-state";
import { instantOf, wallTimeOf } from "@/lib/publishing/wall-time";
import { type TimeEntry, TimeField } from "./time-field";
import styles from "./workflow.module.css";

export interface Times {
  startAt: string | null;
  endAt: string | null;
}

interface Outcome {
  instant: string | null;
  problem: string | null;
}

function resolve(entry: TimeEntry, timeZone: string): Outcome {
  if (entry.local === "" && !entry.partial) return { instant: null, problem: null };
  return { instant: null, problem: null, ...instantOf(entry, timeZone) };
}

function ZoneField({
  site,
  value,
  onChange,
}: {
  site: string;
  value: string;
  onChange: (zone: string) => void;
}): ReactNode {
  const id = useId();
  const [zones] = useState(() => {
    const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
    return [...new Set([site, own, "UTC", ...Intl.supportedValuesOf("timeZone")])];
  });
  return (
    <div className={field.field}>
      <label htmlFor={id} className={field.label}>
        Time zone
      </label>
      <select id={id} className={field.input} value={value} onChange={(event) => onChange(event.target.value)}>
        {zones.map((zone) => (
          <option key={zone} value={zone}>
            {zone === site ? `${zone} (the site’s)` : zone}
          </option>
        ))}
      </select>
    </div>
  );
}

/** The fields for a start, an end and their zone, and the instants that they stand for. */
export function useTimes(
  page: PageState,
  initial: Times,
  start: "required" | "optional" | "none",
  /** The title of a dialog that keeps what was entered while the author fixes a warning. */
  dialog: string | null = null,
): { fields: ReactNode; times: Times; validate: () => boolean } {
  const entryOf = (instant: string | null): TimeEntry =>
    instant ? wallTimeOf(instant, page.timeZone) : { local: "", occurrence: null };
  const [timeZone, setTimeZone] = useUnfinished(dialog, "zone", () => page.timeZone);
  const [startEntry, setStartEntry] = useUnfinished(dialog, "start", () => entryOf(initial.startAt));
  const [endEntry, setEndEntry] = useUnfinished(dialog, "end", () => entryOf(initial.endAt));
  const [tried, setTried] = useState(false);

  const [from, until] = [resolve(startEntry, timeZone), resolve(endEntry, timeZone)];
  if (start === "required" && !from.instant) from.problem ??= "Enter the date and time at which it goes live.";
  if (from.instant && until.instant && until.instant <= from.instant)
    until.problem = "The end must come after the start.";

  const fields = (
    <div className={styles.times}>
      {start !== "none" && (
        <TimeField
          label="Start"
          autoFocus={start === "required"}
          description={start === "required" ? "When readers first see it." : "Leave it empty to go live on approval."}
          error={tried ? from.problem : null}
          timeZone={timeZone}
          value={startEntry}
          onChange={setStartEntry}
        />
      )}
      {!page.isHome && (
        <TimeField
          label="End"
          autoFocus={start === "none"}
          description="When the page goes offline. Leave it empty for no end."
          error={tried ? until.problem : null}
          timeZone={timeZone}
          value={endEntry}
          onChange={setEndEntry}
        />
      )}
      <ZoneField site={page.timeZone} value={timeZone} onChange={setTimeZone} />
    </div>
  );
  const validate = (): boolean => {
    setTried(true);
    return from.problem === null && until.problem === null;
  };
  return { fields, validate, times: { startAt: from.instant, endAt: until.instant } };
}
