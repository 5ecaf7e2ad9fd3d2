-- CreateTable
CREATE TABLE "ImportedPage" (
    "pageId" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "place" TEXT NOT NULL,
    "fieldsHash" TEXT NOT NULL,

    CONSTRAINT "ImportedPage_pkey" PRIMARY KEY ("pageId")
);

-- CreateTable
CREATE TABLE "ImportUpload" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "state" JSON,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ImportUpload_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportFile" (
    "uploadId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "ImportFile_pkey" PRIMARY KEY ("uploadId","name")
);

-- CreateIndex
CREATE UNIQUE INDEX "ImportedPage_source_key" ON "ImportedPage"("source");

-- AddForeignKey
ALTER TABLE "ImportedPage" ADD CONSTRAINT "ImportedPage_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportFile" ADD CONSTRAINT "ImportFile_uploadId_fkey" FOREIGN KEY ("uploadId") REFERENCES "ImportUpload"("id") ON DELETE CASCADE ON UPDATE CASCADE;
