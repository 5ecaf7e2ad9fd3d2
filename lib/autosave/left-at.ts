// A tab's next page can be rendered before the editor's last save commits. If the editor still gets the reply, the
// journal is empty, and only this note tells that page that it is out of date.

const keyOf = (pageId: string): string => `holdfast-left-at:${pageId}`;

export function noteVersionLeftAt(pageId: string, version: number): void {
  try {
    sessionStorage.setItem(keyOf(pageId), String(version));
  } catch {
    // Without storage, the older text shows until the next load.
  }
}

/** The item version at which this tab last left an editor of the page, or 0. Reading it clears it. */
export function takeVersionLeftAt(pageId: string): number {
  try {
    const version = Number(sessionStorage.getItem(keyOf(pageId)));
    sessionStorage.removeItem(keyOf(pageId));
    return version;
  } catch {
    return 0;
  }
}
