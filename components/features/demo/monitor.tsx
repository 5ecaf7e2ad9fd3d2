"use client";

import { ArrowDown, ArrowUp, FileText, HardDrive, KeyRound, type LucideIcon, UserRoundPen, Zap } from "lucide-react";
import { memo, type ReactNode, useSyncExternalStore } from "react";
import { classNames } from "@/components/ui/class-names";
import { type Tone, toneClass } from "@/components/ui/tone";
import { shortDigest } from "@/lib/autosave/demo/narration";
import type { TimelineEvent } from "@/lib/autosave/demo/timeline";
import { useLab, useReadings } from "./demo-session";
import styles from "./monitor.module.css";

const ICONS: Record<TimelineEvent["kind"], LucideIcon> = {
  journal: HardDrive,
  request: ArrowUp,
  reply: ArrowDown,
  digest: KeyRound,
  fault: Zap,
  colleague: UserRoundPen,
  page: FileText,
};

const NOTHING_YET = { events: [] };

function Gauge({ label, value, tone }: { label: string; value: string; tone: Tone }): ReactNode {
  return (
    <div className={classNames(styles.gauge, toneClass(tone))}>
      <dt>{label}</dt>
      <dd data-gauge={label}>{value}</dd>
    </div>
  );
}

const Entry = memo(function Entry({ event }: { event: TimelineEvent }): ReactNode {
  const { kind, tone, title, detail, count, at } = event;
  const Icon = ICONS[kind];
  return (
    <li className={classNames(styles.entry, toneClass(tone))}>
      <span className={styles.icon}>
        <Icon size={13} strokeWidth={2.4} aria-hidden />
      </span>
      <strong>
        {title} {count > 1 && <span className={styles.count}>×{count}</span>}
      </strong>
      <time dateTime={new Date(at).toISOString()}>{new Date(at).toTimeString().slice(0, 8)}</time>
      <p>{detail}</p>
    </li>
  );
});

function useEvents(): TimelineEvent[] {
  const { timeline } = useLab();
  return useSyncExternalStore(timeline.subscribe, timeline.get, () => NOTHING_YET).events;
}

/** On a narrow screen the timeline is out of sight, so its newest lines float under the text. */
export function LatestEvents(): ReactNode {
  const latest = useEvents().slice(0, 2);
  return (
    <ol aria-hidden className={styles.latest}>
      {latest.map((event) => (
        <Entry key={event.id} event={event} />
      ))}
    </ol>
  );
}

/** The current journal, digest and item version, above the timeline of events. */
export function Monitor(): ReactNode {
  const { journalled, digest, itemVersion } = useReadings();
  const events = useEvents();
  return (
    <div className={styles.monitor}>
      <dl className={styles.gauges}>
        <Gauge
          label="Journal"
          value={journalled === null ? "Empty" : `Holds #${journalled}`}
          tone={journalled === null ? "success" : "warning"}
        />
        <Gauge
          label="Digest"
          value={!digest ? "None yet" : digest.expired ? "Expired" : shortDigest(digest.token)}
          tone={digest?.expired ? "danger" : "info"}
        />
        <Gauge label="Item version" value={String(itemVersion)} tone="accent" />
      </dl>
      <h2 className={styles.heading}>
        Timeline <span>newest first</span>
      </h2>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must take focus */}
      <ol aria-label="Timeline" tabIndex={0} className={styles.events}>
        {events.map((event) => (
          <Entry key={event.id} event={event} />
        ))}
      </ol>
    </div>
  );
}
