import { randomUUID } from "node:crypto";
import type { ColleagueSave } from "@/lib/autosave/demo/routes";
import { pageWhere, WITH_SCRATCH } from "../access/filters";
import { usersWith, viewerOf } from "../access/policy";
import { USER_COLUMNS } from "../accounts/users";
import { db } from "../db";
import { save } from "../pages/commands/save";
import { fromStored } from "../pages/store/fields";
import type { Item } from "../pages/store/item";
import { Refusal } from "../refusal";
import { ownScratchPage, type Visitor } from "./scratch-pages";
import { colleaguesEdit } from "./scratch-text";

/** Expires the digest that the request itself carried, and no other. */
export async function expireDigest(visitor: Visitor, digestHash: string): Promise<undefined> {
  await ownScratchPage(visitor);
  await db().requestDigest.updateMany({
    where: { hash: digestHash, userId: visitor.user.id },
    data: { expiresAt: new Date(Date.now() - 1000) },
  });
}

/** A check-out does not keep the colleague from saving a scratch page. */
export const AS_COLLEAGUE = { sharesCheckOut: (item: Item): boolean => item.scratchKey !== null };

/** Another author edits the visitor's scratch page as the server has it, through the one save command. */
export async function saveAsColleague(visitor: Visitor): Promise<ColleagueSave> {
  const item = await ownScratchPage(visitor);
  const { id } = item;
  const user = await db().user.findFirst({
    where: { id: { not: visitor.user.id }, ...usersWith("edit", item, WITH_SCRATCH), accounts: { some: {} } },
    orderBy: [{ role: "asc" }, { email: "asc" }],
    select: USER_COLUMNS,
  });
  if (!user) throw new Refusal("unavailable", "This site has no other author to play the colleague.");

  // The visitor's autosave may land between the colleague's reading and saving. The colleague then reads again.
  for (let sequence = 1, editorId = randomUUID(); ; sequence++) {
    const page = await db().page.findUniqueOrThrow({
      where: { id, ...pageWhere(visitor.user, "edit", WITH_SCRATCH) },
      select: { fields: true, version: true },
    });
    const { fields, change } = colleaguesEdit(fromStored(page.fields));
    const request = { editorId, sequence, baseVersion: page.version, intent: "save", fields } as const;
    const { outcome, version, message } = await save({ user: viewerOf(user) }, id, request, AS_COLLEAGUE);
    if (outcome === "saved") return { name: user.name, version, change };
    if (outcome !== "conflict" || sequence === 3) throw new Refusal("unavailable", message);
  }
}
