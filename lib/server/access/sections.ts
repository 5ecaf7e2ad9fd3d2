import { randomUUID } from "node:crypto";
import type { Db } from "../db";
import { type GrantChain, type StoredGrant, TOP_LEVEL } from "./levels";

/** Every section outside the recycle bin, as of one stamp. */
export interface Sections {
  stamp: string;
  chains: Map<number, GrantChain>;
}

/** One statement, so that the stamp and the grants come from the same snapshot. */
export async function loadSections(tx: Db): Promise<Sections> {
  type Row = { id: number; chain: number[]; grants: StoredGrant[] | null };
  const [site] = await tx.$queryRaw<{ stamp: string; rows: Row[] | null }[]>`
    SELECT "grantsStamp" AS stamp, (
      SELECT json_agg(json_build_object('id', s.id, 'chain', s.chain, 'grants', (
        SELECT json_agg(json_build_object('subject', subject, 'level', level)) FROM "Grant" WHERE "sectionId" = s.id))
        ORDER BY s.id)
      FROM "Section" s JOIN "Page" p ON p.id = s."pageId" WHERE p.path IS NOT NULL) AS rows
    FROM "SiteSettings" WHERE id = 1`;
  const rows = site?.rows ?? [];
  const grants = new Map(rows.map((row) => [row.id, row.grants ?? []]));
  const chains = new Map(rows.map(({ id, chain }) => [id, chain.map((step) => grants.get(step) ?? [])]));
  return { stamp: site?.stamp ?? "", chains };
}

/** A section that is gone lets nobody in. */
export function chainOf({ chains }: Sections, sectionId: number): GrantChain {
  return sectionId === TOP_LEVEL ? [] : (chains.get(sectionId) ?? [[]]);
}

/** Makes every process reload the grants. As a change to the settings, it also empties their caches of pages. */
export async function announceGrants(tx: Db): Promise<void> {
  await tx.siteSettings.updateMany({ data: { grantsStamp: randomUUID() } });
}

/** Derives the sections of a page and all below it anew, after it has moved or its grants have changed. Call `lockTree` first. */
export async function refreshSections(tx: Db, pageId: string): Promise<void> {
  await tx.$executeRaw`
    WITH RECURSIVE branch (id, chain) AS (
      SELECT p.id,
        COALESCE((SELECT s.chain FROM "Page" up JOIN "Section" s ON s.id = up."sectionId" WHERE up.id = p."parentId"), '{}')
          || ARRAY(SELECT id FROM "Section" WHERE "pageId" = p.id)
      FROM "Page" p WHERE p.id = ${pageId}
      UNION ALL
      SELECT p.id, branch.chain || ARRAY(SELECT id FROM "Section" WHERE "pageId" = p.id)
      FROM branch JOIN "Page" p ON p."parentId" = branch.id AND p.path IS NOT NULL
    ), sections AS (
      UPDATE "Section" s SET chain = branch.chain, "isPublic" = branch.chain <@ ARRAY(
        SELECT "sectionId" FROM "Grant" WHERE subject = 'everyone')
      FROM branch WHERE s."pageId" = branch.id
    )
    UPDATE "Page" p SET "sectionId" = nearest.id
    FROM branch, LATERAL (SELECT COALESCE(chain[cardinality(chain)], ${TOP_LEVEL}::int) AS id) nearest
    WHERE p.id = branch.id AND p."sectionId" <> nearest.id`;
  await announceGrants(tx);
}

/** Gives a page its own grants, or with null lets it inherit. Call `lockTree` first. */
export async function storeGrants(tx: Db, pageId: string, grants: StoredGrant[] | null): Promise<void> {
  if (grants === null) await tx.section.deleteMany({ where: { pageId } });
  else {
    const { id: sectionId } = await tx.section.upsert({ where: { pageId }, create: { pageId, chain: [] }, update: {} });
    await tx.grant.deleteMany({ where: { sectionId } });
    await tx.grant.createMany({ data: grants.map(({ subject, level }) => ({ sectionId, subject, level })) });
  }
  await refreshSections(tx, pageId);
}
