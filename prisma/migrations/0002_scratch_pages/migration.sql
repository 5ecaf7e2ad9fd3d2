-- AlterTable
ALTER TABLE "Page" ADD COLUMN     "scratchKey" TEXT;

-- CreateIndex
CREATE UNIQUE INDEX "Page_scratchKey_key" ON "Page"("scratchKey");
