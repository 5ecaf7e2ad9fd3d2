-- CreateTable
CREATE TABLE "SearchEntry" (
    "versionId" TEXT NOT NULL,
    "pageId" TEXT NOT NULL,
    "isDraft" BOOLEAN NOT NULL,
    "text" TEXT NOT NULL,
    "words" tsvector NOT NULL,
    "keywords" tsvector NOT NULL,

    CONSTRAINT "SearchEntry_pkey" PRIMARY KEY ("versionId")
);

-- CreateTable
CREATE TABLE "Redirect" (
    "path" TEXT NOT NULL,
    "pageId" TEXT NOT NULL,

    CONSTRAINT "Redirect_pkey" PRIMARY KEY ("path")
);

-- CreateIndex
CREATE INDEX "SearchEntry_pageId_idx" ON "SearchEntry"("pageId");

-- CreateIndex
CREATE INDEX "SearchEntry_words_idx" ON "SearchEntry" USING GIN ("words");

-- CreateIndex
CREATE INDEX "Redirect_pageId_idx" ON "Redirect"("pageId");

-- AddForeignKey
ALTER TABLE "SearchEntry" ADD CONSTRAINT "SearchEntry_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "PageVersion"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Redirect" ADD CONSTRAINT "Redirect_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page"("id") ON DELETE CASCADE ON UPDATE CASCADE;
