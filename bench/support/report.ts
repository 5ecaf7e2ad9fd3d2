export interface Figure {
  work: string;
  measured: string;
  baseline?: string;
  target?: string;
  /** Undefined where there is no target. */
  holds?: boolean;
}

export type Report = (figure: Figure) => void;

export const number = (value: number, digits = 0): string =>
  value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);

export async function milliseconds(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export function formatFigure({ work, measured, baseline, target, holds }: Figure): string {
  const verdict = holds === undefined ? "" : holds ? "holds" : "MISSED";
  return `| ${work} | ${measured} | ${baseline ?? ""} | ${target ?? ""} | ${verdict} |`;
}
