// The next page of a tab can be rendered before an editor's last save lands. If the editor then still hears the reply,
// the journal is empty, and only this note tells that page that it is behind.

const keyOf = (pageId: string): string => `holdfast-left-at:${pageId}`;

export function noteVersionLeftAt(pageId: string, version: number): void {
  try {
    sessionStorage.setItem(keyOf(pageId), String(version));
  } catch {
    // Without storage, the older text shows until the next load.
  }
}

/** The item version at which this tab last left an editor of the page, or 0. It is told only once. */
export function takeVersionLeftAt(pageId: string): number {
  try {
    const version = Number(sessionStorage.getItem(keyOf(pageId)));
    sessionStorage.removeItem(keyOf(pageId));
    return version;
  } catch {
    return 0;
  }
}
