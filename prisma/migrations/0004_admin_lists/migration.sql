-- DropIndex
DROP INDEX "AuditEvent_action_id_idx";

-- DropIndex
DROP INDEX "AuditEvent_actorId_id_idx";

-- DropIndex
DROP INDEX "AuditEvent_at_idx";

-- DropIndex
DROP INDEX "AuditEvent_pageId_id_idx";

-- AlterTable
ALTER TABLE "SiteSettings" ADD COLUMN     "origin" TEXT;

-- CreateIndex
CREATE INDEX "AuditEvent_at_id_idx" ON "AuditEvent"("at", "id");

-- CreateIndex
CREATE INDEX "AuditEvent_pageId_at_id_idx" ON "AuditEvent"("pageId", "at", "id");

-- CreateIndex
CREATE INDEX "AuditEvent_pagePath_at_id_idx" ON "AuditEvent"("pagePath", "at", "id");

-- CreateIndex
CREATE INDEX "AuditEvent_actorId_at_id_idx" ON "AuditEvent"("actorId", "at", "id");

-- CreateIndex
CREATE INDEX "AuditEvent_action_at_id_idx" ON "AuditEvent"("action", "at", "id");
