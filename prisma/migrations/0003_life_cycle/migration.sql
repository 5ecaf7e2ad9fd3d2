-- AlterTable
ALTER TABLE "Page" ADD COLUMN     "deletedById" TEXT,
ADD COLUMN     "deletedPath" TEXT,
ADD COLUMN     "deletedWithId" TEXT,
ADD COLUMN     "lastOverride" JSONB,
ADD COLUMN     "rejectedVersionId" TEXT;

-- AlterTable
ALTER TABLE "PageVersion" ADD COLUMN     "endAt" TIMESTAMPTZ(3),
ADD COLUMN     "reviewComment" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "reviewedAt" TIMESTAMPTZ(3),
ADD COLUMN     "reviewedById" TEXT,
ADD COLUMN     "startAt" TIMESTAMPTZ(3),
ADD COLUMN     "submitComment" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "submittedAt" TIMESTAMPTZ(3),
ADD COLUMN     "submittedById" TEXT;

-- AlterTable
ALTER TABLE "SiteSettings" ADD COLUMN     "keepDraftsOfMajors" INTEGER,
ADD COLUMN     "keepMajors" INTEGER;

-- CreateIndex
CREATE UNIQUE INDEX "Page_rejectedVersionId_key" ON "Page"("rejectedVersionId");

-- CreateIndex
CREATE INDEX "Page_deletedAt_idx" ON "Page"("deletedAt");

-- CreateIndex
CREATE INDEX "Page_deletedWithId_idx" ON "Page"("deletedWithId");

-- AddForeignKey
ALTER TABLE "Page" ADD CONSTRAINT "Page_rejectedVersionId_fkey" FOREIGN KEY ("rejectedVersionId") REFERENCES "PageVersion"("id") ON DELETE NO ACTION ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Page" ADD CONSTRAINT "Page_deletedById_fkey" FOREIGN KEY ("deletedById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PageVersion" ADD CONSTRAINT "PageVersion_submittedById_fkey" FOREIGN KEY ("submittedById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PageVersion" ADD CONSTRAINT "PageVersion_reviewedById_fkey" FOREIGN KEY ("reviewedById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;
