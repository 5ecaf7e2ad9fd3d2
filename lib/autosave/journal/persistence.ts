const ASKED_AT = "holdfast-persistence-asked";
const WEEK_MS = 7 * 24 * 60 * 60 * 1000;

/**
 * Asks the browser not to evict this site's storage, which holds unsent work. Once a week at most: Firefox puts the
 * question to the author, while Chromium and Safari may say yes to a site that has since been used more.
 */
export async function askToPersist(): Promise<void> {
  try {
    if (await navigator.storage.persisted()) return;
    if (Date.now() - Number(localStorage.getItem(ASKED_AT)) < WEEK_MS) return;
    localStorage.setItem(ASKED_AT, String(Date.now()));
    await navigator.storage.persist();
  } catch {
    // The storage API is missing on plain HTTP, and fails where storage is blocked.
  }
}
