import { emit } from "../../events/emit";
import { pageEvents, publication } from "../../events/page-events";
import { Refusal } from "../../refusal";
import { updateItem } from "../store/item";
import { publishDraft, scheduleDraft } from "../store/publication";
import { type PageCommand, requireSameVersion } from "./page-command";

/** Publishes or schedules the version that was reviewed, whatever has been written since. */
export const approve: PageCommand<"approve"> = async (
  { tx, user, item, state },
  { versionId, comment, askAgain = false },
) => {
  requireSameVersion(versionId, item.pendingVersionId);
  const now = new Date();
  const draft = await tx.pageVersion.update({
    where: { id: versionId },
    data: { reviewedById: user.id, reviewedAt: now, reviewComment: comment, askAgain },
    omit: { fields: true },
  });
  if (draft.endAt && draft.endAt <= now) {
    throw new Refusal(
      "unavailable",
      "This version's end time has passed. Reject it, so that it can be submitted with new times.",
    );
  }
  await emit(
    tx,
    user,
    pageEvents.approve({ page: item, version: draft, submitterId: draft.submittedById, detail: comment }),
  );
  const decided = await updateItem(tx, item, { pendingVersionId: null });
  if (draft.startAt && (draft.startAt > now || !state.ancestorsLive)) return scheduleDraft(tx, decided, draft);

  const published = await publishDraft(tx, decided, draft);
  await emit(tx, user, publication(item, published.row, { askAgain }));
  return published.item;
};
