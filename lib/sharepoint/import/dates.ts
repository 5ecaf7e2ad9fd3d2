import type { DateOrder } from "@/lib/publishing/imports";
import { readWallTime, wallTimeOf } from "@/lib/publishing/wall-time";
import { quoted, SourceError } from "./source/record";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const NUMBERS = /^(\d{1,4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,4})[.日]?$/;
const TIME = /[T ,]+(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]\.?m\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;

const tidy = (value: string): string => value.slice(0, 100).normalize("NFKC").replace(/\s+/g, " ").trim();

function dayOf(year: number, month: number, day: number): string | null {
  const full = year < 100 ? year + (year < 70 ? 2000 : 1900) : year;
  const date = new Date(Date.UTC(full, month - 1, day));
  return full >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : null;
}

/** The real days that three numbers can mean. A short year comes first only if someone says so. */
function readings(text: string): Partial<Record<DateOrder, string | null>> {
  const [, first = "", second, third] = NUMBERS.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? [];
  if (!first) return {};
  const [a, b, c] = [Number(first), Number(second), Number(third)];
  const ymd = dayOf(a, b, c);
  return first.length > 2 ? { dmy: ymd, mdy: ymd, ymd } : { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b), ymd };
}

/** The order of day and month that a file's dates prove. Undefined if they prove neither, or contradict each other. */
export function settledOrder(values: string[]): DateOrder | undefined {
  const proven = new Set<DateOrder>();
  for (const value of values) {
    const { dmy, mdy } = readings(tidy(value).replace(TIME, ""));
    if (!dmy !== !mdy) proven.add(dmy ? "dmy" : "mdy");
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

function namedDay(text: string): string | null {
  const words = text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const month = MONTHS.findIndex((name) => words.some((word) => name.startsWith(word))) + 1;
  const [first = "", second, extra] = text.match(/\d+/g) ?? [];
  if (month === 0 || !second || extra) return null;
  return first.length === 4 ? dayOf(Number(first), month, Number(second)) : dayOf(Number(second), month, Number(first));
}

function writtenDay(text: string, value: string, order: DateOrder | undefined): string {
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) {
    return new Date(EXCEL_EPOCH + Number.parseInt(text, 10) * DAY_MS).toISOString().slice(0, 10);
  }
  const days = readings(text);
  if (!order && days.dmy && days.mdy && days.dmy !== days.mdy) {
    throw new SourceError(
      `The date ${quoted(value)} is ambiguous: it may be ${days.dmy} or ${days.mdy}. Choose the date order (--date-order dmy or mdy) and import again.`,
    );
  }
  const day = (order ? days[order] : (days.dmy ?? days.mdy)) ?? namedDay(text);
  if (day) return day;
  const inOrder = order && order in days ? ` in the order ${order}` : "";
  throw new SourceError(`${quoted(value)} is not a date${inOrder}. Write it as YYYY-MM-DD and import again.`);
}

export interface ReadDate {
  day: string;
  /** The moment is not a midnight in the site's time zone, so the old site's zone may have been another. */
  doubtful?: boolean;
}

/** SharePoint stores a date as the UTC moment of its site's midnight. */
function dayAt(moment: Date, timeZone: string): ReadDate {
  const instant = moment.toISOString();
  if (instant.includes("T00:00:00")) return { day: instant.slice(0, 10) };
  const { local } = wallTimeOf(instant, timeZone);
  return { day: local.slice(0, 10), doubtful: !local.includes("T00:00") };
}

/** A date as `YYYY-MM-DD`. Throws rather than guess. */
export function readDate(value: string, order: DateOrder | undefined, timeZone: string): ReadDate {
  const text = tidy(value);
  if (text === "") return { day: "" };
  const epoch = /^\/Date\((\d{1,13})(?:[+-]\d{4})?\)\/$/.exec(text)?.[1];
  if (epoch) return dayAt(new Date(Number(epoch)), timeZone);

  const day = writtenDay(text.replace(TIME, ""), value, order);
  const [, hours, minutes, , half, zone] = TIME.exec(text) ?? [];
  const hour = half ? (Number(hours) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hours);
  const sinceMidnight = (hour * 60 + Number(minutes)) * 60_000;
  if (!sinceMidnight) return { day };
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /^([+-])(\d\d):?(\d\d)?$/.exec(zone ?? "") ?? [];
  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000;
  const read = dayAt(new Date(Date.parse(day) + sinceMidnight - offset), timeZone);
  // PowerShell writes UTC without saying so. A time that is the site's midnight in UTC is taken as UTC.
  return zone || !read.doubtful ? read : { day, doubtful: true };
}

/** The moments that a date and time can mean: one if it names its zone, or else as UTC and then in the site's zone. */
export function readMoments(value: string, order: DateOrder | undefined, timeZone: string): [number, ...number[]] {
  const text = tidy(value);
  const epoch = /^\/Date\((-?\d{1,14})(?:[+-]\d{4})?\)\/$/.exec(text)?.[1];
  if (epoch) return [Number(epoch)];
  const day = writtenDay(text.replace(TIME, ""), value, order);
  const [, hours = 0, minutes = 0, seconds = 0, half, zone] = TIME.exec(text) ?? [];
  const hour = half ? (Number(hours) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hours);
  const excelFraction = Number(`0.${/^\d{5}[.,](\d+)$/.exec(text)?.[1] ?? 0}`);
  const sinceMidnight =
    ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Math.round(excelFraction * DAY_MS);
  const asUtc = Date.parse(day) + sinceMidnight;
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /^([+-])(\d\d):?(\d\d)?$/.exec(zone ?? "") ?? [];
  if (zone) return [asUtc - (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000];
  const local = readWallTime(new Date(asUtc).toISOString().slice(0, 19), timeZone);
  const instants =
    local.kind === "exact" ? [local.instant] : local.kind === "repeated" ? [local.earlier, local.later] : [];
  return [asUtc, ...instants.map(Date.parse)];
}
