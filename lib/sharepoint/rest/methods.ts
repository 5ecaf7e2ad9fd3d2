/** SharePoint's methods of a file, as Holdfast's publishing commands. */

import { includesLevel, type Viewer } from "@/lib/publishing/access";
import { type PageState, requiresApproval } from "@/lib/publishing/page-state";
import { type CommandChoice, commandRequestSchema } from "@/lib/publishing/requests";
import { parseVersionLabel } from "@/lib/publishing/version-numbers";
import { requireAbility } from "@/lib/server/access/policy";
import { SMALL_BODY_BYTES } from "@/lib/server/http/body";
import { runCommand } from "@/lib/server/pages/commands/run-command";
import { parseInput, Refusal } from "@/lib/server/refusal";
import { currentState, findVersionId } from "@/lib/server/rest/find";
import { argumentsOf, type Segment } from "./address";
import { allowOptions, type Call, expectedVersion } from "./call";
import { badRequest, notFound, quoted } from "./errors";
import type { Answer } from "./format";
import { requireAction } from "./segments";

interface Method {
  parameters: string[];
  /** Null if the page is already as the method would leave it. */
  choose(page: PageState, args: (string | undefined)[], user: Viewer): CommandChoice | null | Promise<CommandChoice>;
}

const mustSubmit = (page: PageState): boolean =>
  requiresApproval(page, page.rules) && (page.rules.forbidSelfApproval || !includesLevel(page.level, "approve"));
const isSettled = (page: PageState, as: "published" | "pending" | "scheduled"): boolean =>
  page.holder === null && page[as]?.id === page.latest.id;

/** Whether the latest version is already live or scheduled, with the times that a script has planned. */
function isAsPlanned(page: PageState): boolean {
  const { scheduled, unpublishAt } = page;
  const { startAt, endAt } = page.planned ?? {};
  const ends = (at: string | null): boolean => endAt === undefined || endAt === at;
  if (isSettled(page, "published")) return !startAt && ends(unpublishAt);
  return scheduled !== null && isSettled(page, "scheduled") && startAt === scheduled.startAt && ends(scheduled.endAt);
}

/** With nothing pending the command's own rule refuses, before this id is looked at. */
const pendingId = (page: PageState): string => (page.pending ?? page.latest).id;

// Scripts often run check-in, publish and approve in a row, of which the first may already have done it all.
const METHODS = {
  checkout: { parameters: [], choose: () => ({ command: "checkOut" }) },
  undocheckout: { parameters: [], choose: () => ({ command: "discardCheckOut" }) },
  checkin: {
    parameters: ["comment", "checkintype"],
    choose(page, [comment, type = "0"]) {
      const as = /^[012]$/.test(type) ? (["minor", "major", "overwrite"] as const)[Number(type)] : undefined;
      if (!as) throw badRequest(`checkintype must be 0 (minor), 1 (major) or 2 (overwrite), not ${quoted(type)}.`);
      if (as !== "major" || !mustSubmit(page)) return { command: "checkIn", as, comment };
      return page.holder ? { command: "submit", comment } : { command: "checkIn", comment };
    },
  },
  publish: {
    parameters: ["comment"],
    choose(page, [comment]) {
      if (isAsPlanned(page)) return null;
      if (!mustSubmit(page)) return { command: "publish", comment };
      return isSettled(page, "pending") ? null : { command: "submit", comment };
    },
  },
  unpublish: { parameters: ["comment"], choose: (_page, [comment]) => ({ command: "unpublish", comment }) },
  approve: {
    parameters: ["comment"],
    choose: (page, [comment]) =>
      includesLevel(page.level, "approve") && !page.pending && isAsPlanned(page)
        ? null
        : { command: "approve", versionId: pendingId(page), comment },
  },
  deny: {
    parameters: ["comment"],
    choose: (page, [comment]) => ({
      command: "reject",
      versionId: pendingId(page),
      comment: comment?.trim() || "Rejected by a script, which gave no reason.",
    }),
  },
  recycle: { parameters: [], choose: () => ({ command: "recycle" }) },
  restorebylabel: {
    parameters: ["versionlabel"],
    async choose(page, [label = ""], user) {
      const number = parseVersionLabel(label);
      const versionId = number && (await findVersionId(user, page.id, number));
      if (!versionId) throw notFound(`The page has no version ${quoted(label)}.`);
      return { command: "restoreVersion", versionId };
    },
  },
} satisfies Record<string, Method>;

export function isFileMethod(name: string): boolean {
  return Object.hasOwn(METHODS, name) && name !== "restorebylabel";
}

async function run(call: Call, pageId: string, method: Method, args: (string | undefined)[]): Promise<void> {
  const page = await currentState(call.user, pageId);
  const version = expectedVersion(call) ?? page.version;
  const choice = await method.choose(page, args, call.user);
  if (choice) await runCommand(call, pageId, parseInput(commandRequestSchema, { ...choice, version }));
  else if (version !== page.version) throw new Refusal("stale", "The page has changed. Read it again first.");
}

export async function runMethod(call: Call, pageId: string, segment: Segment, rest: Segment[]): Promise<Answer> {
  requireAction(call, rest);
  requireAbility(call.user, "editPages");
  const method: Method = METHODS[segment.name as keyof typeof METHODS];
  const inBody = Object.entries(await call.readJson(SMALL_BODY_BYTES)).map(([name, value]): Segment["args"][number] => {
    if (value !== null && typeof value === "object") throw badRequest(`${quoted(name)} must be text or a number.`);
    return [name.toLowerCase(), String(value ?? "")];
  });
  await run(
    call,
    pageId,
    method,
    argumentsOf({ ...segment, args: [...segment.args, ...inBody] }, ...method.parameters),
  );
  return segment.name === "recycle"
    ? { kind: "value", name: "Recycle", type: "Edm.Guid", value: pageId }
    : { kind: "nothing" };
}

/** Only an admin deletes for good, from the recycle bin. */
export async function deletePage(call: Call, pageId: string): Promise<Answer> {
  allowOptions(call);
  requireAbility(call.user, "editPages");
  await run(call, pageId, METHODS.recycle, []);
  return { kind: "nothing" };
}
