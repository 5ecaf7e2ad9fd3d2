import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { CommandChoice } from "@/lib/publishing/requests";
import { db } from "../../db";
import { isRefusal } from "../../refusal";
import { getSettings } from "../../site/settings";
import { configure, edit, publishedPage, row, run, setUpAuthors, stateFor, textOf, users } from "../../testing/authors";
import { viewPage } from "../view/view-page";
import { runSchedules } from "./run-schedules";

setUpAuthors();

const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000);

/** What the page should hold, as texts. It knows nothing of rules: it follows whichever commands the server accepts. */
interface Model {
  item: string;
  checkedIn: string;
  live: string | null;
  pending: string | null;
  scheduled: string | null;
}

type Step = { choice: (versionId: string) => CommandChoice; effect: (model: Model) => Partial<Model> };

const published = ({ item }: Model) => ({ checkedIn: item, live: item, pending: null, scheduled: null });
const checkedIn = ({ item }: Model) => ({ checkedIn: item });
const reverted = ({ checkedIn }: Model) => ({ item: checkedIn });

const STEPS: Record<string, Step> = {
  checkOut: { choice: () => ({ command: "checkOut" }), effect: () => ({}) },
  checkIn: { choice: () => ({ command: "checkIn" }), effect: checkedIn },
  overwrite: { choice: () => ({ command: "checkIn", as: "overwrite" }), effect: checkedIn },
  major: { choice: () => ({ command: "checkIn", as: "major" }), effect: published },
  discard: { choice: () => ({ command: "discardCheckOut" }), effect: reverted },
  overrideIn: { choice: () => ({ command: "overrideCheckOut", work: "checkIn" }), effect: checkedIn },
  overrideAside: { choice: () => ({ command: "overrideCheckOut", work: "setAside" }), effect: reverted },
  publish: { choice: () => ({ command: "publish" }), effect: published },
  schedule: {
    choice: () => ({ command: "publish", startAt: inHours(1).toISOString() }),
    effect: ({ item }) => ({ checkedIn: item, scheduled: item, pending: null }),
  },
  submit: { choice: () => ({ command: "submit" }), effect: ({ item }) => ({ checkedIn: item, pending: item }) },
  approve: {
    choice: (versionId) => ({ command: "approve", versionId }),
    effect: ({ pending }) => ({ live: pending, pending: null, scheduled: null }),
  },
  reject: {
    choice: (versionId) => ({ command: "reject", versionId, comment: "No" }),
    effect: () => ({ pending: null }),
  },
  cancel: { choice: (versionId) => ({ command: "cancelApproval", versionId }), effect: () => ({ pending: null }) },
  unpublish: { choice: () => ({ command: "unpublish" }), effect: () => ({ live: null }) },
};

const moves = fc.array(
  fc.record({
    who: fc.constantFrom("author", "author", "approver", "approver", "colleague", "reader"),
    what: fc.constantFrom(
      ...Object.keys(STEPS),
      "type",
      "type",
      "type",
      "type",
      "submit",
      "approve",
      "restore",
      "time passes",
      "settings",
    ),
    flags: fc.tuple(fc.boolean(), fc.boolean()),
  }),
  { minLength: 30, maxLength: 40 },
);
type Move = (typeof moves extends fc.Arbitrary<infer List> ? List : never)[number];

async function play({ who, what, flags }: Move, id: string, model: Model, text: string): Promise<Partial<Model>> {
  const user = users[who];
  if (what === "settings") return configure({ requireCheckOut: flags[0], requireApproval: flags[1] }).then(() => ({}));
  if (what === "time passes")
    return runSchedules(inHours(2)).then(() => ({ live: model.scheduled ?? model.live, scheduled: null }));
  if (what === "type") {
    const editor = await edit(user, id);
    const { outcome } = await editor.save(text, { intent: flags[0] ? "save" : "background" });
    return outcome === "saved" ? { item: text, ...(editor.opened.page.holder ? {} : { checkedIn: text }) } : {};
  }
  if (what === "restore") {
    const first = await db().pageVersion.findFirstOrThrow({ where: { pageId: id, major: 0 } });
    return run(user, id, { command: "restoreVersion", versionId: first.id }).then(() => ({
      item: "start",
      checkedIn: "start",
    }));
  }
  const step = STEPS[what] as Step;
  await run(user, id, step.choice((await stateFor(user, id)).pending?.id ?? "none"));
  return step.effect(model);
}

test("over random command sequences, numbers only rise, one version at most is live, and readers see only that", async () => {
  const accepted = new Set<string>();
  const property = fc.property(moves, async (sequence) => {
    await configure({ requireCheckOut: true, requireApproval: sequence[0]?.flags[0] });
    const id = await publishedPage("start");
    let model: Model = { item: "start", checkedIn: "start", live: "start", pending: null, scheduled: null };
    let last = { number: 512, version: 1 };

    for (const [index, move] of sequence.entries()) {
      try {
        model = { ...model, ...(await play(move, id, model, `text ${index}`)) };
        accepted.add(move.what);
      } catch (error) {
        if (!isRefusal(error)) throw error;
      }
      const page = await row(id);
      const versions = await db().pageVersion.findMany({ where: { pageId: id } });
      const named = (versionId: string | null) => versions.find((version) => version.id === versionId);
      const text = (versionId: string | null) => (versionId === null ? null : textOf(named(versionId)?.fields));
      const view = await viewPage(users.reader, await getSettings(), page.path as string);
      expect({
        item: textOf(page.fields),
        checkedIn: text(page.latestVersionId),
        live: view && textOf(view.fields),
        pending: text(page.pendingVersionId),
        scheduled: text(page.scheduledVersionId),
      }).toEqual(model);

      const latest = named(page.latestVersionId);
      const now = {
        number: Math.max(...versions.map(({ major, minor }) => major * 512 + minor)),
        version: page.version,
      };
      expect(now.number).toBe((latest?.major ?? 0) * 512 + (latest?.minor ?? 0));
      expect(now.number).toBeGreaterThanOrEqual(last.number);
      expect(now.version).toBeGreaterThanOrEqual(last.version);
      if (view) expect(named(page.publishedVersionId)).toMatchObject({ major: latest?.major, minor: 0 });
      expect(versions.filter(({ approval }) => approval === "pending").length).toBe(model.pending === null ? 0 : 1);
      last = now;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
  expect([...accepted]).toEqual(
    expect.arrayContaining(["type", "publish", "submit", "approve", "reject", "schedule", "restore", "overrideAside"]),
  );
});
