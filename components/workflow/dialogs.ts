// Downloaded as one piece, when the first of them is opened.

export { NewPageDialog } from "@/components/dialogs/new-page-dialog";
export { ApproveDialog, CancelApprovalDialog, RejectDialog } from "./approval-dialogs";
export { CheckInDialog } from "./check-in-dialog";
export { OverrideDialog } from "./override-dialog";
export { DiscardCheckOutDialog, PublishDialog } from "./publish-dialogs";
export { DeleteDialog, UnpublishDialog } from "./removal-dialogs";
export { CancelScheduleDialog, EndTimeDialog, ScheduleDialog, SubmitDialog } from "./schedule-dialogs";
