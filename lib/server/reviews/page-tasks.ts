import type { Viewer } from "@/lib/publishing/access";
import { isDue } from "@/lib/publishing/reviews";
import { currentSignIn } from "../access/sign-in";
import { type OwnAnswer, ownAnswer } from "../acknowledgements/acknowledge";
import { issueDigest } from "../http/digests";
import type { ReviewStatus } from "../pages/queries/review-status";

/** What a page asks of one person. Never cache it. */
export interface PageTasks {
  acknowledgement: OwnAnswer | null;
  reviewIsDue: boolean;
  /** For the forms, if there are any to show. */
  digest: string | null;
}

/** Asks the database only about a page that has an open request, or that the viewer owns and must review. */
export async function pageTasks(
  viewer: Viewer | null,
  review: ReviewStatus | null,
  headers: Headers,
): Promise<PageTasks | null> {
  if (!viewer || !review) return null;
  const reviewIsDue = review.owner?.id === viewer.id && isDue(review.dueAt, new Date());
  const acknowledgement = review.requestId === null ? null : await ownAnswer(viewer, review.requestId);
  if (!reviewIsDue && !acknowledgement) return null;
  const signIn = reviewIsDue || acknowledgement?.given === null ? await currentSignIn(headers) : null;
  return { acknowledgement, reviewIsDue, digest: signIn && (await issueDigest(signIn)).digest };
}
