/** Run by a restore. The old site may already have sent these mails, so an admin must release them. */
export const HOLD_OUTBOX_SQL = `
  UPDATE "Mail" SET state = 'held' WHERE state = 'waiting';
  UPDATE "Notice" SET held = true WHERE "mailAt" IS NOT NULL;
  UPDATE "Announcement" SET held = true`;
