import { randomUUID } from "node:crypto";
import { expect } from "playwright/test";
import { withClient } from "@/lib/server/own-connection";
import { fieldsWith, type Script } from "./script";

const CYCLE = ["save", "save", "checkIn", "checkOut", "save", "publish", "checkOut"] as const;
const kindOf = (step: number) => CYCLE[step % CYCLE.length];
const FILLER = " Every word of this must outlast the fault.".repeat(400);

/** Everything that the first `steps` steps leave in the database. A step signs its text or comment with its number. */
function stateAfter(steps: number) {
  const state = {
    text: null as number | null,
    version: 1,
    sequence: 0,
    held: true,
    history: [] as string[],
    audited: [] as string[],
    latest: "",
    live: null as string | null,
    searchable: true,
  };
  for (let step = 0; step < steps; step++) {
    const kind = kindOf(step);
    state.held = kind === "save" || kind === "checkOut";
    if (kind === "save") Object.assign(state, { text: step, version: state.version + 1, sequence: step + 1 });
    if (state.held) continue;
    state.latest = `${step}`;
    if (kind === "publish") state.live = state.latest;
    state.history.push(`${step}: ${state.text}`);
    state.audited.push(`${step}`);
  }
  return state;
}

const STATE = `
  SELECT substring(p.fields::text FROM 'step-(\\d+)')::int AS text, p.version, p."checkedOutById" IS NOT NULL AS held,
    (SELECT coalesce(max(sequence), 0) FROM "Editor" WHERE "pageId" = p.id) AS sequence,
    ARRAY(SELECT comment || ': ' || substring(fields::text FROM 'step-(\\d+)') FROM "PageVersion"
      WHERE "pageId" = p.id AND comment <> '' ORDER BY major, minor) AS history,
    ARRAY(SELECT detail FROM "AuditEvent"
      WHERE "pageId" = p.id AND action IN ('check-in', 'publish') ORDER BY id) AS audited,
    (SELECT comment FROM "PageVersion" WHERE id = p."latestVersionId") AS latest,
    (SELECT comment FROM "PageVersion" WHERE id = p."publishedVersionId") AS live,
    EXISTS (SELECT FROM "SearchEntry" WHERE "versionId" = p."latestVersionId") AS searchable
  FROM "Page" p WHERE id = $1`;

/** Saves, checks in and publishes one page in a fixed order, so that what the database must hold is known exactly. */
export class Writer {
  acknowledged = 0;
  private readonly editorId = randomUUID();

  constructor(
    private readonly script: Script,
    private readonly pageId: string,
  ) {}

  /** Goes on until a step fails. Run again, it repeats that step, as a browser would. Returns the failure. */
  async run(origin: string): Promise<string> {
    for (; ; this.acknowledged++) {
      const outcome = await this.send(origin, this.acknowledged).catch(() => "no reply");
      if (outcome !== "ok" && outcome !== "saved") return outcome;
    }
  }

  /** The step that was cut off has happened wholly or not at all, and every step before it has happened. */
  async verify(databaseUrl: string): Promise<void> {
    const [found] = (await withClient(databaseUrl, (client) => client.query(STATE, [this.pageId]))).rows;
    expect([stateAfter(this.acknowledged), stateAfter(this.acknowledged + 1)]).toContainEqual(found);
  }

  private async send(origin: string, step: number): Promise<string> {
    const { editorId, pageId, script } = this;
    const [kind, { version }] = [kindOf(step), stateAfter(step)];
    const save = { editorId, sequence: step + 1, baseVersion: version, fields: fieldsWith(`step-${step}${FILLER}`) };
    const command = { command: kind, commandId: `${step}`, comment: `${step}`, version };
    const [route, data] = kind === "save" ? ["save", save] : ["commands", command];
    return (await script.post(`${origin}/api/pages/${pageId}/${route}`, data)).outcome;
  }
}
