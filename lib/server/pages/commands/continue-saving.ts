import type { PageFields } from "@/lib/content/fields";
import { applyPatch, patchedLength } from "@/lib/content/patch";
import { fieldsJson, MAX_PAGE_BYTES } from "@/lib/content/rules";
import { parsePatched } from "@/lib/content/schema/parse-patched";
import { messages } from "@/lib/publishing/messages";
import type { SaveAnswer } from "@/lib/publishing/replies";
import type { Changes, SaveRequest } from "@/lib/publishing/requests";
import type { Context } from "../../access/context";
import { db } from "../../db";
import { hashFields } from "../store/fields";
import { lastSave, rememberSave, writeAfter } from "../store/last-save";
import { omittedFields, withKeptValues } from "../store/omitted-fields";
import { findInvalid } from "./invalid-content";

function patched(base: PageFields, { hash, patches }: Changes): PageFields | null {
  const pieces = patches.find((patch) => patch.base === hashFields(base))?.pieces;
  if (!pieces || patchedLength(pieces) > MAX_PAGE_BYTES) return null;
  const fields = parsePatched(base, pieces, applyPatch(fieldsJson(base), pieces));
  return fields && hashFields(fields) === hash ? fields : null;
}

/**
 * The fast path for nearly every autosave: valid new content, from the editor whose save this process wrote last, on a
 * page that its user has checked out. It refuses nothing. In any other case it writes nothing and returns null, and
 * `save` decides. `whole` is the request's accepted `fields`, if it has any.
 */
export async function continueSaving(
  context: Context,
  pageId: string,
  request: SaveRequest,
  whole: PageFields | undefined,
): Promise<SaveAnswer | null> {
  const { editorId, sequence, baseVersion, epoch, changes } = request;
  const last = lastSave(pageId);
  if (last?.editorId !== editorId || last.userId !== context.user.id) return null;
  if (sequence <= last.sequence || baseVersion !== last.version || request.displaces || request.supersedes) return null;

  const given = changes ? patched(last.fields, changes) : whole;
  if (!given) return null;
  const kept = omittedFields(request.fields ?? given, request.knows).filter((name) => name in last.fields);
  const fields = withKeptValues(given, Object.fromEntries(kept.map((name) => [name, last.fields[name]])));
  const hash = hashFields(fields);
  if (hash === hashFields(last.fields) || (await findInvalid(db(), context.user, pageId, fields))) return null;

  const version = last.version + 1;
  const answer = { outcome: "saved", message: messages.SaveSucceeded, sequence, version, hash } as const;
  if (!(await writeAfter(last, context, { fields, epoch, answer }))) return null;
  rememberSave({ ...last, sequence, version, fields });
  return answer;
}
