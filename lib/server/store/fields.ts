import type { PageFields } from "@/lib/content/fields";
import { parseFields } from "@/lib/content/parse";
import { fieldsJson, TOO_LARGE } from "@/lib/content/rules";
import type { Prisma } from "../generated/client";
import { Refusal } from "../refusal";
import { sha256 } from "../tokens";

/** Canonical fields from outside, or a refusal that names what is wrong with their shape. */
export function acceptFields(input: unknown): PageFields {
  const parsed = parseFields(input);
  if (!parsed.ok) throw new Refusal(parsed.message === TOO_LARGE ? "too-large" : "malformed", parsed.message);
  return parsed.fields;
}

const serialised = new WeakMap<PageFields, { json: string; hash: string }>();

/** A save needs these several times, and they cost as much as the rest of it. Fields are never changed in place. */
export function serialiseFields(fields: PageFields): { json: string; hash: string } {
  let known = serialised.get(fields);
  if (!known) {
    const json = fieldsJson(fields);
    known = { json, hash: sha256(json) };
    serialised.set(fields, known);
  }
  return known;
}

export function hashFields(fields: PageFields): string {
  return serialiseFields(fields).hash;
}

export function toStored(fields: PageFields): Prisma.InputJsonValue {
  return fields as unknown as Prisma.InputJsonValue;
}

/** Only fields that passed `acceptFields` are ever stored. */
export function fromStored(json: unknown): PageFields {
  return json as PageFields;
}
