-- CreateEnum
CREATE TYPE "AttemptState" AS ENUM ('checking', 'failed', 'passed');

-- CreateTable
CREATE TABLE "PasswordAttempt" (
    "id" TEXT NOT NULL,
    "account" TEXT NOT NULL,
    "network" TEXT NOT NULL,
    "state" "AttemptState" NOT NULL DEFAULT 'checking',
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PasswordAttempt_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "PasswordAttempt_account_idx" ON "PasswordAttempt"("account");

-- CreateIndex
CREATE INDEX "PasswordAttempt_network_at_idx" ON "PasswordAttempt"("network", "at");

-- CreateIndex
CREATE UNIQUE INDEX "Account_providerId_accountId_key" ON "Account"("providerId", "accountId");
