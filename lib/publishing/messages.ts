/** What authors are told about saving. Each text names the cause and what to do; the long keys are SharePoint's. */
export const messages = {
  SaveSucceeded: "save succeeded",
  SaveBeforeNavigateCurrentlySavingStatus: "Saving page content…",
  SaveBeforeNavigateErrorEncounteredWarning: (cause: string): string =>
    `Your changes could not be saved to the page. ${cause}`,
  SaveBeforeNavigateValidationErrorEncounteredWarning:
    "Your changes could not be saved to the page because a field is not valid. Stay to correct it, or leave and finish later.",
  ErrorFileVersionConflict: (name: string): string =>
    `${name} changed this page after you started editing. Merge both sets of changes, overwrite theirs, or discard yours.`,
  SaveBeforeNavigateNotCheckedOutWarning:
    "This page is not checked out to you, so your changes have not been saved to it. Do you want to save them?",
  SaveBeforeNavigateUnknownErrorEncounteredWarning:
    "The server has not answered for 15 seconds. Stay while saving is tried again, or leave.",
  ConsoleSaveErrorMessage: "The page has content that is not valid. Correct the marked fields to save it.",
  ConsoleSaveErrorMessageWithException: (reference: string): string =>
    `The server could not store the change. Try again; if it keeps failing, give an administrator the reference ${reference}.`,

  CheckedOutToOther: (name: string): string =>
    `This page is checked out to ${name}. You can edit it once it is checked in.`,
  CheckOutEnded: "This page is no longer checked out to this editor. Check it out again to save your changes to it.",
  CheckOutOverridden: ({ byName, checkedIn }: { byName: string; checkedIn: boolean }): string =>
    `${byName} overrode your check-out and ${checkedIn ? "checked your work in" : "set your work aside"}. A copy is kept under My Work.`,
  KeptPrivately: "Your changes are kept privately. Choose Save to put them on the page.",
  PageDeleted: "This page has been moved to the recycle bin. Your changes are kept under My Work while it is there.",
  AccessLost: "You can no longer edit this page. Your changes are kept under My Work.",
  StaleVersion: "The page has changed since you loaded it. Look at the current version, then try again.",
  SignedOut: "You are no longer signed in. Sign in again to go on.",
  BadDigest: "The security token of this request is missing or has expired. Reload the page and try again.",
  Offline: "The server cannot be reached. Check your connection; saving resumes by itself.",
} as const;
