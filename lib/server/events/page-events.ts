import { eventType, type OfPage, type OfVersion, type SiteEvent } from "./event-type";

/** Whose work was replaced. They get no kept copy if the history already holds it. */
interface DisplacedWork {
  ownerId: string;
  keptCopyId: string | null;
}

interface Decision extends OfVersion {
  submitterId: string | null;
}

interface Publication extends OfVersion {
  previousVersionId: string | null;
  /** The publisher wants those who were asked to acknowledge the page to do so again. */
  askAgain?: boolean;
}

export const pageEvents = {
  create: eventType<OfVersion>("create", "Created a page"),
  import: eventType<OfVersion>("import", "Imported a page"),
  checkOut: eventType<OfVersion>("check-out", "Checked out"),
  releaseCheckOut: eventType<OfVersion>("release-check-out", "Released a check-out"),
  discardCheckOut: eventType<OfVersion>("discard-check-out", "Discarded a check-out"),
  overrideCheckOut: eventType<OfVersion & DisplacedWork & { checkedIn: boolean }>(
    "override-check-out",
    "Overrode a check-out",
  ),
  checkIn: eventType<OfVersion>("check-in", "Checked in"),
  checkInOverwriting: eventType<OfVersion>("check-in-overwriting", "Checked in over the last draft"),
  save: eventType<OfVersion>("save", "Saved a draft"),
  updateCheckedOut: eventType<OfVersion>("update-checked-out", "Changed a checked-out page by script"),
  overwrite: eventType<OfPage & DisplacedWork>("overwrite", "Overwrote another's changes"),
  restoreVersion: eventType<OfVersion>("restore-version", "Restored a version"),
  submit: eventType<OfVersion>("submit", "Submitted for approval"),
  cancelApproval: eventType<OfPage & Partial<OfVersion>>("cancel-approval", "Cancelled an approval request"),
  approve: eventType<Decision>("approve", "Approved"),
  reject: eventType<Decision>("reject", "Rejected"),
  schedule: eventType<OfVersion>("schedule", "Scheduled"),
  cancelSchedule: eventType<OfPage & Partial<OfVersion>>("cancel-schedule", "Cancelled a schedule"),
  missSchedule: eventType<OfPage & { plannerIds: string[] }>("miss-schedule", "Could not carry out a schedule"),
  setEndTime: eventType<OfPage & Partial<OfVersion>>("set-end-time", "Set an end time"),
  publish: eventType<Publication>("publish", "Published"),
  unpublish: eventType<OfPage & Partial<OfVersion>>("unpublish", "Unpublished"),
  move: eventType<OfPage>("move", "Changed an address"),
  reorder: eventType<OfPage>("reorder", "Reordered"),
  setHomePage: eventType<OfPage>("set-home-page", "Chose the home page"),
  recycle: eventType<OfPage>("recycle", "Moved to the recycle bin"),
};

/** The event for a version that has gone live. `page` is as it was until then. */
export function publication(
  page: OfPage["page"] & { publishedVersionId: string | null },
  version: OfVersion["version"],
  more: { detail?: string; askAgain?: boolean } = {},
): SiteEvent<Publication> {
  return pageEvents.publish({ page, version, previousVersionId: page.publishedVersionId, ...more });
}
