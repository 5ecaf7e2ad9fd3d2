/** `validateUpdateListItem`: an update whose values are all text, and whose errors come back field by field. */
import * as z from "zod/mini";
import { blankFields, type FieldName, type PageFields } from "@/lib/content/fields";
import { fieldErrors } from "@/lib/content/rules";
import type { PlannedTimes } from "@/lib/publishing/page-state";
import { MAX_COMMENT_LENGTH, textSchema } from "@/lib/publishing/text";
import { requireAbility } from "@/lib/server/access/policy";
import { PAGE_BODY_BYTES } from "@/lib/server/http/body";
import { requireValidTimes } from "@/lib/server/pages/commands/planned-times";
import { runCommand } from "@/lib/server/pages/commands/run-command";
import { updateFields } from "@/lib/server/pages/commands/update-fields";
import { isRefusal, parseInput } from "@/lib/server/refusal";
import { currentState } from "@/lib/server/rest/find";
import { listOf } from "./body";
import { type Call, etagOf, expectedVersion } from "./call";
import { changesFrom, namedValues, timesFrom, UPDATABLE_FIELDS } from "./changes";
import { badRequest, quoted } from "./errors";
import { findName } from "./fields";
import type { Answer } from "./format";
import { ITEM, loadEntity } from "./reading";

const requestSchema = z.object({
  formValues: listOf(z.object({ FieldName: z.string(), FieldValue: z.nullish(z.string()) })),
  bNewDocumentUpdate: z.nullish(z.boolean()),
  checkInComment: z.nullish(textSchema("checkInComment", MAX_COMMENT_LENGTH)),
  datesInUTC: z.nullish(z.boolean()),
});

const MAX_VALUES = 100;
const AMERICAN_DATE = /^(\d\d?)\/(\d\d?)\/(\d{4})(?: (\d\d?):(\d\d)(?::(\d\d))?(?: ?([ap])m)?)?$/i;

/** A form's date as ISO 8601. Month first is read only on a site whose language writes dates that way. */
function isoTime({ settings }: Call, text: string): string {
  const [, month, day, year, hour, minute, second = "00", half] = AMERICAN_DATE.exec(text) ?? [];
  if (!month || !day || !/^en(?:-US)?$/i.test(settings.language)) return text.replace(" ", "T");
  const two = (number: string | number): string => String(number).padStart(2, "0");
  const date = `${year}-${two(month)}-${two(day)}`;
  if (!hour) return date;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  return `${date}T${two(hours)}:${minute}:${second}`;
}

function valueFromForm(call: Call, name: string, text: string, inUtc: boolean): unknown {
  if (name === "Tags") return text.replaceAll(";#", ";");
  if (ITEM.table.columns[name]?.type !== "time") return text;
  const time = isoTime(call, text.trim());
  return inUtc && /T[\d:.]+$/.test(time) ? `${time}Z` : time;
}

export async function validateUpdate(call: Call, pageId: string): Promise<Answer> {
  requireAbility(call.user, "editPages");
  const baseVersion = expectedVersion(call);
  const request = parseInput(requestSchema, await call.readJson(PAGE_BODY_BYTES));
  if (request.formValues.length > MAX_VALUES) throw badRequest(`formValues may have at most ${MAX_VALUES} values.`);
  const fields = request.formValues.flatMap(({ FieldName }) => findName(UPDATABLE_FIELDS, FieldName) ?? []);
  const twice = fields.find((name, index) => fields.indexOf(name) < index);
  if (twice) throw badRequest(`The field ${quoted(twice)} is given twice.`);
  const current = await loadEntity(call, ITEM, { pageId, fields: [...fields, "Id"] });
  const known = baseVersion === null || etagOf(baseVersion) === current.etag ? current.values : {};

  const changes: Partial<PageFields> = {};
  const times: PlannedTimes = {};
  const check = async (wanted: string, text: string): Promise<string | null> => {
    try {
      const name = findName(UPDATABLE_FIELDS, wanted) ?? wanted;
      const values = namedValues(
        { [name]: valueFromForm(call, name, text, request.datesInUTC ?? false) },
        UPDATABLE_FIELDS,
      );
      const change = await changesFrom(call, values, known);
      Object.assign(changes, change);
      const time = timesFrom(call, values, known);
      if (time) requireValidTimes(Object.assign(times, time));
      const errors = fieldErrors({ ...blankFields(), ...change });
      return Object.keys(change).map((field) => errors[field as FieldName])[0] ?? null;
    } catch (error) {
      if (isRefusal(error)) return error.message;
      throw error;
    }
  };
  const results = [];
  for (const { FieldName, FieldValue = null } of request.formValues) {
    const ErrorMessage = await check(FieldName, FieldValue ?? "");
    const HasException = ErrorMessage !== null;
    results.push({
      ErrorCode: HasException ? -1 : 0,
      ErrorMessage,
      FieldName,
      FieldValue,
      HasException,
      ItemId: current.values.Id,
    });
  }

  if (!results.some(({ HasException }) => HasException)) {
    const { version } = await updateFields(call, pageId, { changes, times, baseVersion });
    if (request.bNewDocumentUpdate && (await currentState(call.user, pageId)).holder) {
      await runCommand(call, pageId, { command: "checkIn", version, comment: request.checkInComment ?? "" });
    }
  }
  return { kind: "list", name: "ValidateUpdateListItem", type: "SP.ListItemFormUpdateValue", values: results };
}
