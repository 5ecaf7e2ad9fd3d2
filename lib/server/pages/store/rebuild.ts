import type { PageFields } from "@/lib/content/fields";
import { applyPatch, patchedLength } from "@/lib/content/patch";
import { MAX_PAGE_BYTES, TOO_LARGE } from "@/lib/content/rules";
import type { Changes } from "@/lib/publishing/requests";
import type { Db } from "../../db";
import { Refusal } from "../../refusal";
import { sha256 } from "../../tokens";
import { acceptJson } from "./fields";
import { type Item, isHeldByOther } from "./item";

/** Kept copies have no stored hash, so only the newest are tried. */
const COPIES_TRIED = 3;

interface Base {
  hash: string;
  json: string;
}

export interface Rebuilt {
  fields: PageFields;
  /** The fields as they were sent. */
  input: unknown;
  /** The JSON of the sender's acknowledged base, if that is what the content was rebuilt from. */
  baseJson?: string;
}

/** Stored content with one of these hashes, from among what the user may read: the item, its versions, their own copies. */
async function findBase(tx: Db, item: Item, userId: string, hashes: string[]): Promise<Base | undefined> {
  if (hashes.includes(item.fieldsHash) && !isHeldByOther(item, userId)) {
    const [base] = await tx.$queryRaw<Base[]>`
      SELECT "fieldsHash" AS hash, fields::text AS json FROM "Page" WHERE id = ${item.id}`;
    return base;
  }
  const [version] = await tx.$queryRaw<Base[]>`
    SELECT "fieldsHash" AS hash, fields::text AS json FROM "PageVersion"
    WHERE "pageId" = ${item.id} AND "fieldsHash" = ANY(${hashes}::text[]) LIMIT 1`;
  if (version) return version;
  const [copy] = await tx.$queryRaw<Base[]>`
    SELECT hash, json FROM (
      SELECT fields, "baseFields" FROM "KeptCopy" WHERE "userId" = ${userId} AND "pageId" = ${item.id}
      ORDER BY "updatedAt" DESC LIMIT ${COPIES_TRIED}
    ) copies,
      unnest(ARRAY["baseFields"::text, fields::text]) AS json,
      translate(encode(sha256(convert_to(json, 'UTF8')), 'base64'), '+/=', '-_') AS hash
    WHERE hash = ANY(${hashes}::text[]) LIMIT 1`;
  return copy;
}

/** The full content of a partial save, verified by its hash and checked like any other. */
export async function rebuild(tx: Db, item: Item, userId: string, { hash, patches }: Changes): Promise<Rebuilt> {
  if (patches.some(({ pieces }) => patchedLength(pieces) > MAX_PAGE_BYTES)) throw new Refusal("too-large", TOO_LARGE);
  const hashes = patches.map(({ base }) => base);
  const base = await findBase(tx, item, userId, hashes);
  const patch = patches.find((offered) => offered.base === base?.hash);
  if (!base || !patch) {
    throw new Refusal("send-whole", "The site no longer has the content that these changes build on. Send it whole.");
  }
  const json = applyPatch(base.json, patch.pieces);
  if (sha256(json) !== hash) {
    throw new Refusal("send-whole", "These changes do not give the content that their hash names. Send it whole.");
  }
  return { ...acceptJson(json, hash), baseJson: patch === patches[0] ? base.json : undefined };
}
