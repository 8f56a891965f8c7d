CREATE TABLE "Repeatable" (
  "id" TEXT NOT NULL,
  "request" TEXT NOT NULL,
  "status" INTEGER,
  "answer" BYTEA,
  "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

  CONSTRAINT "Repeatable_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Repeatable_at_idx" ON "Repeatable"("at");

ALTER TABLE "Activity" ADD COLUMN "subject" TEXT NOT NULL DEFAULT '', ADD COLUMN "detail" TEXT NOT NULL DEFAULT '';

ALTER TABLE "OrderChange" ADD COLUMN "removed" JSONB;

ALTER TABLE "Scenario" ADD COLUMN "adopted" JSONB;
UPDATE "Scenario" SET "adopted" = "changes" WHERE "adoptedAt" IS NOT NULL;
