-- CreateIndex
CREATE INDEX "PageVersion_authorId_pageId_minor_idx" ON "PageVersion"("authorId", "pageId", "minor");
