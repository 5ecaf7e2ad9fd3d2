import type { PageFields } from "@/lib/content/fields";
import { availability } from "@/lib/publishing/command-rules";
import { messages } from "@/lib/publishing/messages";
import { requiresCheckOut } from "@/lib/publishing/page-state";
import type { KeptReason, SaveAnswer } from "@/lib/publishing/replies";
import type { SaveRequest } from "@/lib/publishing/requests";
import type { Context } from "../../access/context";
import { type Db, db } from "../../db";
import { emit } from "../../events/emit";
import { pageEvents, publication } from "../../events/page-events";
import { Refusal } from "../../refusal";
import { getSettings } from "../../site/settings";
import { ancestorsAreLive, pageState, personById } from "../queries/page-state";
import { answerSteps, isCurrentBase, lockItemAndEditor, recordAnswer, type SavingEditor } from "../store/editors";
import { acceptFields, fromStored, hashFields } from "../store/fields";
import { type Item, isHeldByOther, overrideOf, writeFields } from "../store/item";
import { dropSuperseded, keepCopy, keepItemContent } from "../store/kept-copies";
import { rememberSave } from "../store/last-save";
import { type KeptValues, omittedFields, valuesToKeep, withKeptValues } from "../store/omitted-fields";
import { publishItem } from "../store/publication";
import { type Rebuilt, rebuild } from "../store/rebuild";
import { addDraft } from "../store/versions";
import { continueSaving } from "./continue-saving";
import { findInvalid } from "./invalid-content";
import { keepWithoutAccess, requireMaySendWork } from "./lost-access";

interface SaveOptions {
  /** Whether this save may write to an item that someone else has checked out. No request can set it. */
  sharesCheckOut?: (item: Item) => boolean;
}

interface Attempt extends Rebuilt, SaveOptions {
  tx: Db;
  context: Context;
  item: Item;
  editor: SavingEditor;
  request: SaveRequest;
  kept: KeptValues;
}

type Unsaved = SaveAnswer & { outcome: Exclude<SaveAnswer["outcome"], "saved"> };

const KEPT_BECAUSE: Record<Unsaved["outcome"], KeptReason> = {
  kept: "unsaved",
  invalid: "invalid",
  conflict: "conflict",
  deleted: "deleted",
  "checked-out": "checkedOut",
  "not-checked-out": "notCheckedOut",
};

/** Each Save of a wiki page publishes it, as soon as the pages above it are live. */
export async function savePublishes(tx: Db, item: Item): Promise<boolean> {
  return item.kind === "wiki" && item.path !== null && ancestorsAreLive(tx, item.path);
}

/** Without a check-out, what was just written becomes a version at once. */
export async function versionTheSave(tx: Db, item: Item, user: Context["user"]): Promise<void> {
  const publishes = await savePublishes(tx, item);
  const by = { authorId: user.id, comment: "" };
  const { row } = await (publishes ? publishItem(tx, item, by) : addDraft(tx, item, by));
  await emit(tx, user, publishes ? publication(item, row) : pageEvents.save({ page: item, version: row }));
}

/** Why the page cannot take this content now, or null. A new reason outside `findInvalid` must stop `continueSaving` too. */
async function findRefusal(attempt: Attempt): Promise<Unsaved | null> {
  const { tx, context, item, editor, request, fields, sharesCheckOut } = attempt;
  // A refusal names the sender's own version, because the item's may belong to someone else's checked-out work.
  const upToDate = isCurrentBase(item, editor, request.baseVersion);
  const refusal = { sequence: request.sequence, version: upToDate ? item.version : request.baseVersion };
  if (item.deletedAt) return { ...refusal, outcome: "deleted", message: messages.PageDeleted };

  const invalid = await findInvalid(tx, context.user, item.id, fields);
  if (invalid) return { ...refusal, outcome: "invalid", ...invalid };

  if (item.checkedOutById && isHeldByOther(item, context.user.id) && !sharesCheckOut?.(item)) {
    const holder = await personById(tx, item.checkedOutById);
    return { ...refusal, outcome: "checked-out", message: messages.CheckedOutToOther(holder.name) };
  }
  const held = item.checkedOutById !== null;
  const checkOutEnded = held
    ? (request.epoch ?? item.checkOutEpoch) !== item.checkOutEpoch
    : requiresCheckOut(item, await getSettings(tx));
  // Content that the page already has is saved, whatever has happened since: there is nothing to lose or to keep.
  const unchanged = hashFields(fields) === item.fieldsHash;
  if (unchanged) return null;
  if (checkOutEnded) {
    const override = overrideOf(item, context.user.id);
    return {
      ...refusal,
      outcome: "not-checked-out",
      message: override ? messages.CheckOutOverridden(override) : messages.CheckOutEnded,
    };
  }

  if (!upToDate) {
    const by = await personById(tx, item.modifiedById);
    const message = messages.ErrorFileVersionConflict(by.name);
    return { ...refusal, outcome: "conflict", version: item.version, message, by, at: item.modifiedAt.toISOString() };
  }

  if (held) return null;
  if (request.intent === "background") return { ...refusal, outcome: "kept", message: messages.KeptPrivately };
  if (await savePublishes(tx, item)) return null;
  const verdict = availability("saveAsVersion", await pageState(tx, item, context.user), context.user);
  return verdict.enabled ? null : { ...refusal, outcome: "kept", message: verdict.reason };
}

/** Writes the item, and with it the editor's row as it must be to recognise this write as its own. */
async function write({ tx, context, item, editor, request, fields }: Attempt): Promise<SaveAnswer> {
  const { user, digestHash = "" } = context;
  const hash = hashFields(fields);
  const unchanged = hash === item.fieldsHash;
  const version = unchanged ? item.version : item.version + 1;
  const answer = {
    outcome: "saved",
    message: messages.SaveSucceeded,
    sequence: request.sequence,
    version,
    hash,
  } as const;
  if (unchanged) {
    await recordAnswer(tx, editor, answer);
    return answer;
  }

  if (request.displaces && request.baseVersion === item.version) {
    const keptCopyId = await keepItemContent(tx, item, "displaced", item.modifiedById);
    await emit(tx, user, pageEvents.overwrite({ page: item, ownerId: item.modifiedById, keptCopyId }));
  }
  const runBaseVersion = editor.savedVersion === item.version ? editor.runBaseVersion : item.version;
  const alongside = answerSteps({ ...editor, runBaseVersion, savedVersion: version, savedDigest: digestHash }, answer);
  const written = await writeFields(tx, item, { fields, userId: user.id, digestHash, alongside });
  if (item.checkedOutById === null) await versionTheSave(tx, written, user);
  else
    rememberSave({ pageId: item.id, userId: user.id, editorId: editor.id, sequence: answer.sequence, version, fields });
  return answer;
}

/** The base that a kept copy needs for a later merge. Unfinished work needs none: the page still holds its base. */
function baseToKeep({ item, request, baseJson }: Attempt, outcome: Unsaved["outcome"]): PageFields | undefined {
  if (request.baseFields !== undefined) return acceptFields(request.baseFields);
  const isUnfinished = outcome === "kept" || outcome === "invalid";
  const isBehind = request.baseVersion !== item.version;
  return baseJson !== undefined && (isBehind || !isUnfinished) ? fromStored(JSON.parse(baseJson)) : undefined;
}

async function keep(attempt: Attempt, outcome: Unsaved["outcome"]): Promise<void> {
  const { tx, context, item, editor, request, fields } = attempt;
  const baseFields = baseToKeep(attempt, outcome);
  await keepCopy(tx, {
    pageId: item.id,
    userId: context.user.id,
    editorId: editor.id,
    reason: KEPT_BECAUSE[outcome],
    fields,
    baseVersion: isCurrentBase(item, editor, request.baseVersion) ? item.version : request.baseVersion,
    // The sender did not change the fields that it left out, so a later merge must not see them as changed.
    baseFields: baseFields && withKeptValues(baseFields, attempt.kept),
  });
}

/** The one save behind the server actions and the save route. Whatever it answers, the content is on the server. */
export async function save(
  context: Context,
  pageId: string,
  request: SaveRequest,
  options: SaveOptions = {},
): Promise<SaveAnswer> {
  await requireMaySendWork(context.user, pageId);
  const { changes } = request;
  if (changes && request.fields !== undefined) throw new Refusal("malformed", "Send fields or changes, not both.");
  const given = changes ? { changes } : { fields: acceptFields(request.fields), input: request.fields };
  const continued = await continueSaving(context, pageId, request, given.fields);
  if (continued) return continued;

  const saving = db().$transaction(async (tx) => {
    const { item, editor } = await lockItemAndEditor(tx, context.user, { id: request.editorId, pageId });
    if (request.sequence <= editor.sequence) return editor.answer as SaveAnswer;

    const content = given.changes ? await rebuild(tx, item, context.user.id, given.changes) : given;
    await dropSuperseded(tx, { userId: context.user.id, pageId }, request.supersedes);
    const kept = await valuesToKeep(tx, item, context.user.id, omittedFields(content.input, request.knows));
    const fields = withKeptValues(content.fields, kept);
    const attempt = { tx, context, item, editor, request, ...content, fields, kept, ...options };
    const refusal = await findRefusal(attempt);
    if (!refusal) return write(attempt);
    await keep(attempt, refusal.outcome);
    await recordAnswer(tx, editor, refusal);
    return refusal;
  });
  return saving.catch((error) => keepWithoutAccess(error, context.user, pageId, { ...request, fields: given.fields }));
}
