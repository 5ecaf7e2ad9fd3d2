import type { ReactNode } from "react";
import type { ComparedRun } from "@/lib/content/compare";
import { type ComparedNode, type ComparedSide, isOnSide } from "@/lib/content/compare/compared-node";
import { type ComparedHtmlOptions, comparisonHtml } from "@/lib/content/compare/html";
import styles from "./comparison.module.css";
import marks from "./marks.module.css";

/** Of a long unchanged stretch, this many blocks show at either end. */
const CONTEXT = 3;
const LEAST_FOLDED = 10;

interface Props {
  section: ComparedRun;
  /** Each side's name, or null to show both in one. */
  sides: Record<ComparedSide, string> | null;
  options: ComparedHtmlOptions;
}

function Blocks({ nodes, ...options }: ComparedHtmlOptions & { nodes: ComparedNode[] }): ReactNode {
  const html = comparisonHtml(nodes, options);
  // biome-ignore lint/security/noDangerouslySetInnerHtml: it is renderHtml's, which escapes all text
  return <div className={`rich-text ${marks.marked}`} dangerouslySetInnerHTML={{ __html: html }} />;
}

export function ComparedSection({ section: { field, nodes, changes }, sides, options }: Props): ReactNode {
  const changed = changes.length > 0;
  const side = (name: ComparedSide, shown: ComparedNode[]): ReactNode => (
    <div className={styles.side} data-side={name} data-empty={!shown.some((node) => isOnSide(node, name)) || undefined}>
      {changed && <p className={styles.sideName}>{sides?.[name]}</p>}
      <Blocks nodes={shown} side={name} {...options} />
    </div>
  );
  const row = (shown: ComparedNode[]): ReactNode => (
    <div className={styles.section} data-field={field} data-changed={changed || undefined}>
      {changed && (
        <ol className={styles.notes}>
          {changes.map((change) => {
            const number = options.numbers?.get(change);
            return (
              <li key={number} data-note={number}>
                <span className={styles.number}>{number}</span> <span>{change.note}</span>
              </li>
            );
          })}
        </ol>
      )}
      {sides ? side("before", shown) : <Blocks nodes={shown} {...options} />}
      {sides && side("after", shown)}
    </div>
  );
  const folded = nodes.slice(CONTEXT, -CONTEXT);
  if (changed || folded.length < LEAST_FOLDED || options.numbers?.size === 0) return row(nodes);
  return (
    <>
      {row(nodes.slice(0, CONTEXT))}
      <details className={styles.fold}>
        <summary>{folded.length} unchanged blocks</summary>
        <Blocks nodes={folded} {...options} />
      </details>
      {row(nodes.slice(-CONTEXT))}
    </>
  );
}
