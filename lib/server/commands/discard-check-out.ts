import { audit } from "../audit";
import { fromStored } from "../store/fields";
import { releaseCheckOut, writeFields } from "../store/item";
import { keepItemContent } from "../store/kept-copies";
import type { PageCommand } from "./page-command";

export const discardCheckOut: PageCommand<"discardCheckOut"> = async ({ tx, user, item, state }) => {
  await keepItemContent(tx, item, "discarded");
  // Unfinished work would otherwise reopen by itself at the next Edit Page.
  await tx.keptCopy.updateMany({
    where: { pageId: item.id, userId: user.id, reason: "invalid" },
    data: { editorId: null, reason: "discarded" },
  });
  const latest = await tx.pageVersion.findUniqueOrThrow({ where: { id: state.latest.id } });
  const reverted = await writeFields(tx, item, { fields: fromStored(latest.fields), userId: latest.authorId });
  await audit(tx, user, { action: "discard-check-out", page: item, version: latest });
  return releaseCheckOut(tx, reverted);
};
