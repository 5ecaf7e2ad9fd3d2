import { expect, test } from "vitest";
import { formatDay, formatInstant } from "./format-time";

test("an instant is shown in the given time zone", () => {
  expect(formatInstant("2026-12-31T23:05:00Z", "UTC")).toBe("31 Dec 2026, 23:05");
  expect(formatInstant("2026-12-31T23:05:00Z", "Europe/Oslo")).toBe("1 Jan 2027, 00:05");
  expect(formatInstant("2026-07-01T02:00:00Z", "America/New_York", "date")).toBe("30 Jun 2026");
});

test("a calendar day is shown as written, in no time zone", () => {
  expect(formatDay("2026-03-09")).toBe("9 March 2026");
  expect(formatDay("2026-13-01")).toBe("2026-13-01");
});
