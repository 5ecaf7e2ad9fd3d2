import { audit } from "../audit";
import { releaseCheckOut } from "../store/item";
import { addVersion } from "../store/versions";
import type { PageCommand } from "./page-command";

export const publish: PageCommand<"publish"> = async ({ tx, user, item }, { comment }) => {
  const added = await addVersion(tx, item, { kind: "major", authorId: user.id, comment });
  await audit(tx, user, { action: "publish", page: item, version: added.row, detail: comment });
  return releaseCheckOut(tx, added.item);
};
