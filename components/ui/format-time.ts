// Only digits are taken from Intl: its words and punctuation differ between Node and browsers, which breaks hydration.
const MONTHS = "January February March April May June July August September October November December".split(" ");

const formats = new Map<string, Intl.DateTimeFormat>();

function partsOf(instant: string | Date, timeZone: string): Record<string, string> {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat("en-US", {
      timeZone,
      hourCycle: "h23",
      year: "numeric",
      month: "numeric",
      day: "numeric",
      hour: "2-digit",
      minute: "2-digit",
    });
    formats.set(timeZone, format);
  }
  return Object.fromEntries(format.formatToParts(new Date(instant)).map(({ type, value }) => [type, value]));
}

/** `2026-03-09` gives "9 March 2026". Anything else comes back as it is. */
export function formatDay(day: string): string {
  const [, year, month, date] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(day) ?? [];
  const name = MONTHS[Number(month) - 1];
  return name ? `${Number(date)} ${name} ${year}` : day;
}

export type TimeStyle = "date" | "time" | "dateTime";

/** "9 Mar 2026, 14:05", or either half. */
export function formatInstant(instant: string | Date, timeZone: string, style: TimeStyle = "dateTime"): string {
  const { year, month, day, hour, minute } = partsOf(instant, timeZone);
  const date = `${day} ${MONTHS[Number(month) - 1]?.slice(0, 3)} ${year}`;
  const time = `${hour}:${minute}`;
  return { date, time, dateTime: `${date}, ${time}` }[style];
}
