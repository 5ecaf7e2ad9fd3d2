import { HTTP_STATUS, type Outcome } from "@/lib/publishing/replies";

/** The HTTP status of a reply. An error that is worth retrying counts as an outage. */
export function statusOf({ outcome, retryAfterSeconds }: { outcome: Outcome; retryAfterSeconds?: number }): {
  status: number;
  headers: Record<string, string>;
} {
  if (!retryAfterSeconds) return { status: HTTP_STATUS[outcome], headers: {} };
  return {
    status: outcome === "error" ? 503 : HTTP_STATUS[outcome],
    headers: { "retry-after": String(retryAfterSeconds) },
  };
}
