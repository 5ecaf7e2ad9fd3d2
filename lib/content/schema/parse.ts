import * as z from "zod/mini";
import { blankFields, FIELD_LABELS, type FieldName, type PageFields } from "../fields";
import { canonicalFields, cleanText, isId } from "../format";
import { isTooLarge, TOO_LARGE } from "../rules";
import { webPartsError } from "../web-parts/check";
import { contentSchema } from ".";
import { ContentError, readDocument } from "./validate";

export type ParsedFields = { ok: true; fields: PageFields } | { ok: false; message: string };

const optionalText = z._default(z.string(), "");

const fieldsShape = z.strictObject({
  layout: z._default(z.string(), blankFields().layout),
  title: z.string(),
  byline: optionalText,
  articleDate: optionalText,
  summary: optionalText,
  picture: z.nullish(z.strictObject({ mediaId: z.string().check(z.refine(isId)), alt: optionalText })),
  pictureCaption: optionalText,
  content: z.unknown(),
  tags: z.optional(z.array(z.string())),
  language: z.nullish(z.string()),
});

/**
 * Untrusted input as canonical fields, whose JSON is equal whenever their meaning is. This decides what can be stored
 * at all, even as a kept copy; `fieldErrors` decides what can go on the page. `parsePatched` calls it with only some of
 * the blocks, so a rule about several blocks together belongs there too.
 */
export function parseFields(input: unknown): ParsedFields {
  const shape = fieldsShape.safeParse(input);
  if (!shape.success) return { ok: false, message: describe(shape.error.issues[0]) };
  const given = shape.data;
  try {
    const fields = canonicalFields({
      ...given,
      picture: given.picture ?? null,
      content: readDocument(given.content, contentSchema),
      language: given.language ?? "",
    });
    const message = isTooLarge(fields) ? TOO_LARGE : webPartsError(fields.content);
    return message ? { ok: false, message } : { ok: true, fields };
  } catch (error) {
    if (error instanceof ContentError) return { ok: false, message: error.message };
    throw error;
  }
}

function describe(issue: z.core.$ZodIssue | undefined): string {
  const name = issue?.path[0] as FieldName | undefined;
  if (name === "picture") return `${FIELD_LABELS.picture} must be a picture from the media library, or empty.`;
  if (name === "tags") return `${FIELD_LABELS.tags} must be a list of texts.`;
  if (name === "content") return `${FIELD_LABELS.content} is missing.`;
  if (name) return `${FIELD_LABELS[name]} must be given as text.`;
  if (issue?.code === "unrecognized_keys")
    return `Pages have no field "${cleanText(`${issue.keys[0]}`.slice(0, 60))}".`;
  return "The page's fields are missing.";
}
