export type MediaDialogs = typeof import("./dialogs");

/** The dialogs are downloaded when one is first asked for. */
export function withDialogs(open: (dialogs: MediaDialogs) => void, report: (message: string) => void): Promise<void> {
  return import("./dialogs").then(open, () => report("This needs the site, which cannot be reached. Try again later."));
}
