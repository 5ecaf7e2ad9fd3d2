import type { PageFields } from "@/lib/content/fields";
import { fieldsJson, TOO_LARGE } from "@/lib/content/rules";
import { parseFields } from "@/lib/content/schema/parse";
import type { Prisma } from "../../generated/client";
import { Refusal } from "../../refusal";
import { sha256 } from "../../tokens";

/** Canonical fields from outside, or a refusal that names what is wrong with their shape. */
export function acceptFields(input: unknown): PageFields {
  const parsed = parseFields(input);
  if (!parsed.ok) throw new Refusal(parsed.message === TOO_LARGE ? "too-large" : "malformed", parsed.message);
  return parsed.fields;
}

const hashes = new WeakMap<PageFields, string>();

/** Cached, because a save needs it several times, and half of a save's cost is hashing. Fields never change in place. */
export function hashFields(fields: PageFields): string {
  const hash = hashes.get(fields) ?? sha256(fieldsJson(fields));
  hashes.set(fields, hash);
  return hash;
}

/** `acceptFields` for JSON whose hash is known. Canonical JSON, which the editor sends, is not hashed again. */
export function acceptJson(json: string, hash: string): { fields: PageFields; input: unknown } {
  let input: unknown;
  try {
    input = JSON.parse(json);
  } catch {
    throw new Refusal("malformed", "The changes do not give valid JSON.");
  }
  const fields = acceptFields(input);
  if (fieldsJson(fields) === json) hashes.set(fields, hash);
  return { fields, input };
}

export function serialiseFields(fields: PageFields): { json: string; hash: string } {
  return { json: fieldsJson(fields), hash: hashFields(fields) };
}

export function toStored(fields: PageFields): Prisma.InputJsonValue {
  return fields as unknown as Prisma.InputJsonValue;
}

/** Only fields that passed `acceptFields` are ever stored. */
export function fromStored(json: unknown): PageFields {
  return json as PageFields;
}
