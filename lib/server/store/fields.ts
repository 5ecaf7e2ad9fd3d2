import type { PageFields } from "@/lib/content/fields";
import { parseFields } from "@/lib/content/parse";
import { TOO_LARGE } from "@/lib/content/rules";
import type { Prisma } from "../generated/client";
import { Refusal } from "../refusal";
import { sha256 } from "../tokens";

/** Canonical fields from outside, or a refusal that names what is wrong with their shape. */
export function acceptFields(input: unknown): PageFields {
  const parsed = parseFields(input);
  if (!parsed.ok) throw new Refusal(parsed.message === TOO_LARGE ? "too-large" : "malformed", parsed.message);
  return parsed.fields;
}

export function hashFields(fields: PageFields): string {
  return sha256(JSON.stringify(fields));
}

export function toStored(fields: PageFields): Prisma.InputJsonValue {
  return fields as unknown as Prisma.InputJsonValue;
}

/** Only fields that passed `acceptFields` are ever stored. */
export function fromStored(json: unknown): PageFields {
  return json as PageFields;
}
