import type { Liveness } from "./types";

const PREFIX = "holdfast-editor:";

/** The browser drops a lock with its tab, however that ends. Null on plain HTTP, where there are no Web Locks. */
export function webLocks(): Liveness | null {
  const { locks } = navigator;
  if (!locks) return null;
  return {
    announce: (editorId) =>
      new Promise((granted, refused) => {
        locks.request(PREFIX + editorId, () => new Promise<void>((release) => granted(release))).catch(refused);
      }),
    async liveEditors() {
      const { held = [] } = await locks.query();
      return new Set(held.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : [])));
    },
  };
}
