import * as z from "zod/mini";
import { LEVELS } from "@/lib/publishing/access";
import { flattenChain, subjectsLetIn } from "../access/audience-change";
import { loadMembers } from "../access/load-viewer";
import { chainOf, loadSections, refreshSections, storeGrants } from "../access/sections";
import type { Db } from "../db";

const chainSchema = z.nullable(z.array(z.array(z.object({ subject: z.string(), level: z.enum(LEVELS) }))));

/** Puts a restored page in its section. If that would widen its audience, gives it its old grants and returns true. */
export async function keepAudience(tx: Db, pageId: string): Promise<boolean> {
  await refreshSections(tx, pageId);
  // Unfiltered: an admin has just restored this page.
  const page = await tx.page.findUniqueOrThrow({
    where: { id: pageId },
    select: { sectionId: true, deletedGrants: true },
  });
  const before = chainSchema.parse(page.deletedGrants);
  if (!before?.length) return false;
  const members = await loadMembers(tx);
  // As if the site were public, which it may become.
  if (subjectsLetIn(before, chainOf(await loadSections(tx), page.sectionId), members, true).length === 0) return false;
  await storeGrants(tx, pageId, flattenChain(before, members));
  return true;
}
