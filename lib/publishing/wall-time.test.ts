import { expect, test } from "vitest";
import { instantOf, wallTimeOf } from "./wall-time";

const at = (local: string, zone: string) => instantOf({ local, occurrence: null }, zone);

test("uses the offset of the day named, not today's", () => {
  expect(at("2030-01-15T09:00", "Europe/Berlin")).toEqual({ instant: "2030-01-15T08:00:00.000Z" });
  expect(at("2030-07-15T09:00", "Europe/Berlin")).toEqual({ instant: "2030-07-15T07:00:00.000Z" });
  expect(at("2030-07-15T09:00", "Asia/Kathmandu")).toEqual({ instant: "2030-07-15T03:15:00.000Z" });
});

test.each([
  ["Europe/Berlin", "2030-03-31T02:00"],
  ["America/New_York", "2030-03-10T02:59"],
  ["Australia/Lord_Howe", "2030-10-06T02:15"],
])("refuses a time that %s skips", (zone, local) => {
  expect(at(local, zone)).toEqual({ problem: expect.stringContaining("go forward") });
});

test.each([
  ["Europe/Berlin", "2030-10-27T02:30", "2030-10-27T00:30:00.000Z", "2030-10-27T01:30:00.000Z"],
  ["America/New_York", "2030-11-03T01:00", "2030-11-03T05:00:00.000Z", "2030-11-03T06:00:00.000Z"],
  ["Australia/Lord_Howe", "2030-04-07T01:45", "2030-04-06T14:45:00.000Z", "2030-04-06T15:15:00.000Z"],
])("asks which is meant of a time that %s repeats, and remembers it", (zone, local, earlier, later) => {
  expect(at(local, zone)).toEqual({ problem: expect.stringContaining("comes twice") });
  expect(instantOf({ local, occurrence: "earlier" }, zone)).toEqual({ instant: earlier });
  expect(instantOf({ local, occurrence: "later" }, zone)).toEqual({ instant: later });
  expect(wallTimeOf(earlier, zone)).toEqual({ local, occurrence: "earlier" });
  expect(wallTimeOf(later, zone)).toEqual({ local, occurrence: "later" });
});

test.each(["", "2030-02-30T09:00", "20300-01-01T09:00"])("refuses %j", (local) => {
  expect(at(local, "UTC")).toEqual({ problem: expect.stringContaining("whole date") });
});
