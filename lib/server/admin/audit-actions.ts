/** The stored names of audited actions, as people read them. */
export const ACTION_LABELS: Record<string, string> = {
  create: "Created a page",
  "check-out": "Checked out",
  "release-check-out": "Released a check-out",
  "discard-check-out": "Discarded a check-out",
  "override-check-out": "Overrode a check-out",
  "check-in": "Checked in",
  "check-in-overwriting": "Checked in over the last draft",
  save: "Saved a draft",
  overwrite: "Overwrote another's changes",
  "restore-version": "Restored a version",
  submit: "Submitted for approval",
  "cancel-approval": "Cancelled an approval request",
  approve: "Approved",
  reject: "Rejected",
  schedule: "Scheduled",
  "cancel-schedule": "Cancelled a schedule",
  "set-end-time": "Set an end time",
  publish: "Published",
  unpublish: "Unpublished",
  move: "Changed an address",
  reorder: "Reordered",
  "set-home-page": "Chose the home page",
  recycle: "Moved to the recycle bin",
  "restore-from-bin": "Restored from the recycle bin",
  purge: "Deleted for good",
  "upload-media": "Uploaded a file",
  "delete-media": "Deleted a file",
  "create-first-admin": "Created the first admin",
  "add-user": "Added a user",
  "rename-user": "Renamed a user",
  "change-role": "Changed a role",
  "disable-user": "Disabled a user",
  "enable-user": "Enabled a user",
  "issue-password-link": "Made a password link",
  "set-password": "Set a password",
  "change-password": "Changed their password",
  "connect-company-account": "Connected a company account",
  "change-setting": "Changed a setting",
  "remove-versions": "Removed old versions",
};

/** An action that has no label still reads as words. */
export function actionLabel(action: string): string {
  if (Object.hasOwn(ACTION_LABELS, action)) return ACTION_LABELS[action] as string;
  return action.charAt(0).toUpperCase() + action.slice(1).replaceAll("-", " ");
}
