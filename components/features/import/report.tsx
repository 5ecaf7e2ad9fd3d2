import { type ReactNode, useEffect, useRef, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { SmallButtonLink } from "@/components/ui/button-link";
import { Notice } from "@/components/ui/notice";
import type { Tone } from "@/components/ui/tone";
import { pageHref } from "@/lib/publishing/addresses";
import {
  COLUMN_TARGETS,
  describeAudience,
  type ImportReport,
  type PageReport,
  type PageResult,
  RESULT_LABELS,
  summarise,
  visibilityHeading,
} from "@/lib/publishing/imports";
import styles from "./import.module.css";

const AT_A_TIME = 100;

const TONES: Record<PageResult, Tone> = {
  created: "success",
  updated: "info",
  published: "success",
  unchanged: "neutral",
  "left-alone": "warning",
  failed: "danger",
};

const urgency = ({ result, reason, remarks }: PageReport): number =>
  result === "failed" ? 3 : reason ? 2 : Math.min(1, remarks.length);

function PageEntry({ page, dryRun }: { page: PageReport; dryRun: boolean }): ReactNode {
  const { origin, title, result, path, isLive, readers, startsAt, reason, remarks } = page;
  const name = <bdi>{title || origin}</bdi>;
  const exists = path !== undefined && !(dryRun && result === "created");
  return (
    <li className={styles.page}>
      <div>
        <Badge tone={TONES[result]}>{RESULT_LABELS[result]}</Badge>
      </div>
      <div className={styles.details}>
        <h3>{exists ? <a href={pageHref({ path })}>{name}</a> : name}</h3>
        <p className={styles.quiet}>
          {[
            path !== undefined && `/${path}`,
            path !== undefined && (isLive ? "Live" : startsAt ? "Scheduled" : "Draft"),
            readers && `Readers${isLive ? "" : " once live"}: ${readers}`,
            title && origin,
          ]
            .filter(Boolean)
            .join(" · ")}
        </p>
        {reason && <p>{reason}</p>}
        {remarks.length > 0 && (
          <ul>
            {remarks.map(({ message, type, assembly }, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: remarks may repeat, and never move
              <li key={index}>
                {message}
                {type && <code>{[type, assembly].filter(Boolean).join(", ")}</code>}
              </li>
            ))}
          </ul>
        )}
      </div>
    </li>
  );
}

function Notes({ label, lines }: { label: string; lines: string[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <ul className={styles.notes} aria-label={label}>
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

/** Pages that need attention come first. */
export function ImportReportView({ report }: { report: ImportReport }): ReactNode {
  const [shown, setShown] = useState(AT_A_TIME);
  const [download, setDownload] = useState<string>();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    heading.current?.scrollIntoView();
    const url = URL.createObjectURL(new Blob([JSON.stringify(report, null, 2)], { type: "application/json" }));
    setDownload(url);
    return () => URL.revokeObjectURL(url);
  }, [report]);
  const pages = report.pages.toSorted((a, b) => urgency(b) - urgency(a));
  const { audiences, warnings } = report.visibility;
  const columns = report.columns.map(
    ({ name, target }) => `Custom column “${name}”: ${COLUMN_TARGETS[target]}. You can change this under Options.`,
  );
  const save = (
    <SmallButtonLink href={download} download="import-report.json">
      Download the report
    </SmallButtonLink>
  );

  return (
    <section className={styles.report} aria-labelledby="import-report">
      <h2 id="import-report" ref={heading} tabIndex={-1}>
        Report
      </h2>
      {audiences.length > 0 && (
        <>
          <h3>{visibilityHeading(report)}</h3>
          <Notes label={visibilityHeading(report)} lines={[...audiences.map(describeAudience), ...warnings]} />
        </>
      )}
      <Notice
        tone={report.counts.failed > 0 || pages.length === 0 ? "warning" : report.dryRun ? "info" : "success"}
        role="status"
        actions={save}
      >
        {summarise(report)}
      </Notice>
      <Notes label="Custom columns" lines={columns} />
      <Notes label="Notes" lines={[...new Set(report.notes)]} />
      <ul aria-label="Pages">
        {pages.slice(0, shown).map((page) => (
          <PageEntry key={`${page.origin} ${page.path} ${page.title}`} page={page} dryRun={report.dryRun} />
        ))}
      </ul>
      {shown < pages.length && (
        <div>
          <Button onPress={() => setShown(shown + AT_A_TIME)}>Show more pages</Button>
        </div>
      )}
    </section>
  );
}
