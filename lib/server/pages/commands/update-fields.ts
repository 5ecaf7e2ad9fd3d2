import { FIELD_LABELS, type FieldName, type PageFields, sameJson } from "@/lib/content/fields";
import { fieldErrors } from "@/lib/content/rules";
import type { PlannedTimes } from "@/lib/publishing/page-state";
import type { Context } from "../../access/context";
import { requireAbility } from "../../access/policy";
import { type Db, db } from "../../db";
import { emit } from "../../events/emit";
import { pageEvents } from "../../events/page-events";
import { Refusal } from "../../refusal";
import { pageState } from "../queries/page-state";
import { acceptFields, hashFields } from "../store/fields";
import { type Item, itemFields, lockItem, writeFields } from "../store/item";
import { keepItemContent } from "../store/kept-copies";
import { snapshotOfVersion } from "../store/versions";
import { findInvalid } from "./invalid-content";
import { enforce } from "./page-command";
import { planTimes } from "./planned-times";
import { savePublishes, versionTheSave } from "./save";

export function requireValidFields(fields: PageFields): void {
  const problems = Object.values(fieldErrors(fields));
  if (problems.length > 0) throw new Refusal("malformed", problems.join(" "));
}

/** Whether going from `before` to `after` replaces a value that the latest version does not hold. */
async function displacesWork(tx: Db, item: Item, before: PageFields, after: PageFields): Promise<boolean> {
  const { fields: latest } = await snapshotOfVersion(tx, item.latestVersionId ?? "");
  return (Object.keys(FIELD_LABELS) as FieldName[]).some(
    (name) => !sameJson(before[name], after[name]) && !sameJson(before[name], latest[name]),
  );
}

/**
 * A script's save: it changes only the fields that it names, and needs no editor. Without a check-out it makes a
 * version, as checking out, saving and checking in would. A null `baseVersion` writes over whatever is there.
 */
export async function updateFields(
  { user }: Context,
  pageId: string,
  {
    changes,
    times = {},
    baseVersion,
  }: { changes: Partial<PageFields>; times?: PlannedTimes; baseVersion: number | null },
): Promise<{ version: number }> {
  requireAbility(user, "editPages");
  return db().$transaction(async (tx) => {
    let item = await lockItem(tx, user, pageId);
    const state = await pageState(tx, item, user);
    enforce("edit", state, user);
    if (baseVersion !== null && baseVersion !== item.version) {
      throw new Refusal("stale", `The page is at version ${item.version}, not ${baseVersion}. Read it again first.`);
    }
    if (Object.keys(times).length > 0) item = await planTimes({ tx, user, item, state }, times);
    const before = await itemFields(tx, pageId);
    const fields = acceptFields({ ...before, ...changes });
    if (hashFields(fields) === item.fieldsHash) return { version: item.version };
    const invalid = await findInvalid(tx, user, pageId, fields);
    if (invalid) throw new Refusal("malformed", Object.values(invalid.errors).join(" "));

    const held = item.checkedOutById !== null;
    if (!held && !(await savePublishes(tx, item))) enforce("saveAsVersion", state, user);
    // A script that names the version of its own last write overwrites nothing that it has not seen.
    const mayBeUnseen = baseVersion === null || item.saveSucceededVersion === item.version;
    if (mayBeUnseen && (await displacesWork(tx, item, before, fields))) await keepItemContent(tx, item, "displaced");

    const written = await writeFields(tx, item, { fields, userId: user.id });
    if (held) await emit(tx, user, pageEvents.updateCheckedOut({ page: item, version: state.latest }));
    else await versionTheSave(tx, written, user);
    return { version: written.version };
  });
}
