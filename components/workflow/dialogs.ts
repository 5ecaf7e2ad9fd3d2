// Downloaded as one piece, when the first of them is opened.
export { ApproveDialog, CancelApprovalDialog, RejectDialog } from "./approval-dialogs";
export { OverrideDialog } from "./override-dialog";
export { DeleteDialog, UnpublishDialog } from "./removal-dialogs";
export { CancelScheduleDialog, EndTimeDialog, ScheduleDialog, SubmitDialog } from "./schedule-dialogs";
