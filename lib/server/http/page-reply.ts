import { AsyncLocalStorage } from "node:async_hooks";

/** What a page tells the host about its reply, which Next.js gives it no way to say. */
export interface PageReply {
  /** `notFound()` sends an empty body that only scripts fill. With this a page renders its own 404. */
  status?: number;
  /** Made for someone who is signed out, from published content alone. Only such a page is ever cached. */
  isPublic?: boolean;
}

// The host and Next.js each bundle this module, and must share the one storage.
const shared = globalThis as { holdfastPageReplies?: AsyncLocalStorage<PageReply> };
shared.holdfastPageReplies ??= new AsyncLocalStorage();

export const pageReplies = shared.holdfastPageReplies;

/** Call it before the page returns anything. */
export function describeReply(reply: PageReply): void {
  Object.assign(pageReplies.getStore() ?? {}, reply);
}
