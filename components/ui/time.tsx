import type { ReactNode } from "react";
import { formatInstant, type TimeStyle } from "./format-time";

export interface TimeProps {
  value: string | Date;
  /** The site's: `settings.timeZone`. */
  timeZone: string;
  show?: TimeStyle;
}

export function Time({ value, timeZone, show }: TimeProps): ReactNode {
  const whole = formatInstant(value, timeZone);
  return (
    <time dateTime={new Date(value).toISOString()} title={`${whole} (${timeZone})`}>
      {show ? formatInstant(value, timeZone, show) : whole}
    </time>
  );
}
