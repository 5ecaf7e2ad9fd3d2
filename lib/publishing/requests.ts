import * as z from "zod/mini";
import { MAX_PATCHES, MAX_PIECES } from "@/lib/content/patch";
import { MAX_COMMENT_LENGTH, textSchema } from "./text";

const MAX_INT = 2_147_483_647;
const counter = (name: string, least: number): z.ZodMiniInt =>
  z.int(`${name} must be a whole number`).check(z.gte(least, `${name} must be at least ${least}`), z.lte(MAX_INT));

export const idSchema = z.string().check(z.regex(/^[\w-]{1,64}$/, "must be 1 to 64 letters, digits or dashes"));

const comment = z._default(textSchema("Comments", MAX_COMMENT_LENGTH), "");

/** The kept copy that an editor reopened, with its hash at that time. The editor's content replaces it. */
const supersedes = z.optional(z.object({ id: idSchema, hash: idSchema }));

const hashSchema = z.string().check(z.regex(/^[\w-]{43}$/, "must be a SHA-256 hash in base64url"));

/** The length is checked first, so that an overlong list is refused unread. */
const listOf = <T extends z.ZodMiniType>(item: T, most: number) =>
  z.pipe(
    z.array(z.unknown()).check(z.minLength(1), z.maxLength(most)),
    z.array(item) as z.ZodMiniType<z.output<T>[], unknown[]>,
  );

const run = z
  .tuple([counter("from", 0), counter("to", 0)])
  .check(z.refine(([from, to]) => from <= to, "a run must not end before it starts"));

const changesSchema = z.object({
  /** Of the JSON that each patch makes. */
  hash: hashSchema,
  /** The first is from the acknowledged base; others are from saves that went unanswered. */
  patches: listOf(z.object({ base: hashSchema, pieces: listOf(z.union([z.string(), run]), MAX_PIECES) }), MAX_PATCHES),
});
export type Changes = z.output<typeof changesSchema>;

export const saveRequestSchema = z.object({
  editorId: idSchema,
  sequence: counter("sequence", 1),
  baseVersion: counter("baseVersion", 1),
  /** The check-out epoch that the editor was opened under. A script that leaves it out relies on the version alone. */
  epoch: z.optional(counter("epoch", 0)),
  intent: z._default(z.enum(["background", "save"]), "background"),
  /** Checked against the editor's schema by the save command. */
  fields: z.optional(z.unknown()),
  /** Added fields that the sender knows. Leaving one of these out empties it; leaving another out keeps it. */
  knows: z.optional(z.array(z.string().check(z.maxLength(40))).check(z.maxLength(40))),
  /** In place of `fields`. */
  changes: z.optional(changesSchema),
  /** Sent with a replay, so that a copy kept for a conflict can be merged later. */
  baseFields: z.optional(z.unknown()),
  /** The author chose to replace the version named by `baseVersion`, so it is kept for whoever wrote it. */
  displaces: z.optional(z.boolean()),
  supersedes,
});
export type SaveRequest = z.output<typeof saveRequestSchema>;

const commandBase = {
  /** The item version that the user was looking at. */
  version: counter("version", 1),
  /** Makes a repeat after a lost reply harmless. */
  commandId: z.optional(idSchema),
};

const command = <Name extends string, Shape extends z.core.$ZodShape>(name: Name, shape: Shape) =>
  z.object({ ...commandBase, command: z.literal(name), ...shape });

const instant = z.iso.datetime({
  offset: true,
  error: "must be a date and time with its offset, such as 2030-01-31T09:00:00Z",
});

/** With no `endAt` an end time that the page already has stays; null removes it. */
const schedule = { startAt: z.optional(z.nullable(instant)), endAt: z.optional(z.nullable(instant)) };

/** Asks for the page to be acknowledged anew once this version is live. */
const askAgain = z.optional(z.boolean());

export const commandRequestSchema = z.discriminatedUnion("command", [
  command("checkOut", {}),
  command("stopEditing", {}),
  command("discardCheckOut", {}),
  command("checkIn", { comment, as: z.optional(z.enum(["minor", "major", "overwrite"])), askAgain }),
  command("publish", { comment, askAgain, ...schedule }),
  command("submit", { comment, ...schedule }),
  command("cancelApproval", { versionId: idSchema }),
  command("approve", { versionId: idSchema, comment, askAgain }),
  command("reject", { versionId: idSchema, comment }),
  command("cancelSchedule", { versionId: idSchema }),
  command("setEndTime", { endAt: z.nullable(instant) }),
  command("unpublish", { comment }),
  command("restoreVersion", { versionId: idSchema, comment }),
  command("overrideCheckOut", { work: z.enum(["checkIn", "setAside"]), comment }),
  command("recycle", {}),
  command("move", {
    /** Null is the top level. */
    parentId: z.optional(z.nullable(idSchema)),
    slug: z.optional(textSchema("slug", 200).check(z.minLength(1, "slug must not be empty"))),
    /** The sibling to follow; null to come first. */
    afterId: z.optional(z.nullable(idSchema)),
  }),
  command("setHomePage", {}),
]);
export type CommandRequest = z.output<typeof commandRequestSchema>;
export type CommandName = CommandRequest["command"];

type WithoutBase<T> = T extends unknown ? Omit<T, "version" | "commandId"> : never;
/** A command as a user chooses it; the caller adds the version. */
export type CommandChoice = WithoutBase<z.input<typeof commandRequestSchema>>;

export const createPageSchema = z.object({
  title: textSchema("Title", 1000),
  parentId: z._default(z.nullable(idSchema), null),
  layout: z.optional(z.string()),
  kind: z.optional(z.enum(["publishing", "wiki"])),
});

export const openRequestSchema = z.object({
  editorId: idSchema,
  /** The version whose fields the browser already has. */
  knownVersion: z.optional(counter("knownVersion", 1)),
  /** An editor that regains the check-out has its own text, and takes over no earlier work. */
  resuming: z._default(z.boolean(), false),
});

export const presenceRequestSchema = z.object({
  editorId: idSchema,
  baseVersion: counter("baseVersion", 1),
  closing: z._default(z.boolean(), false),
});

export const setAsideRequestSchema = z.object({
  editorId: idSchema,
  /** Saves up to this sequence are void from now on. */
  sequence: counter("sequence", 0),
  /** `discarded` unless given; `displaced` where it is replaced by a merge or by a restored copy. */
  reason: z.optional(z.enum(["discarded", "displaced"])),
  baseVersion: counter("baseVersion", 1),
  fields: z.unknown(),
  baseFields: z.optional(z.unknown()),
  supersedes,
});
