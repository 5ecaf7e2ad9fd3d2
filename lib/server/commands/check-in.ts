import { audit } from "../audit";
import { releaseCheckOut } from "../store/item";
import { addVersion } from "../store/versions";
import type { PageCommand } from "./page-command";

export const checkIn: PageCommand<"checkIn"> = async ({ tx, user, item }, { comment }) => {
  const added = await addVersion(tx, item, { kind: "minor", authorId: user.id, comment });
  await audit(tx, user, { action: "check-in", page: item, version: added.row, detail: comment });
  return releaseCheckOut(tx, added.item);
};
