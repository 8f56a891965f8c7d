CREATE TYPE "JobKind" AS ENUM ('plan', 'comparison', 'sweep');

CREATE TYPE "JobStatus" AS ENUM ('active', 'done', 'cancelled', 'failed');

CREATE TYPE "SearchStatus" AS ENUM ('waiting', 'running', 'done');

CREATE TABLE "Job" (
    "id" TEXT NOT NULL,
    "kind" "JobKind" NOT NULL,
    "status" "JobStatus" NOT NULL DEFAULT 'active',
    "day" DATE NOT NULL,
    "input" BYTEA NOT NULL,
    "expected" INTEGER NOT NULL,
    "result" BYTEA,
    "cost" DOUBLE PRECISION,
    "savedAs" TEXT,
    "message" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "createdBy" TEXT NOT NULL,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "JobSearch" (
    "jobId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "request" BYTEA NOT NULL,
    "status" "SearchStatus" NOT NULL DEFAULT 'waiting',
    "ticket" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "seenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "spent" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "plan" BYTEA,
    "cost" DOUBLE PRECISION,

    CONSTRAINT "JobSearch_pkey" PRIMARY KEY ("jobId","key")
);

CREATE TABLE "Worker" (
    "id" TEXT NOT NULL,
    "threads" INTEGER NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Worker_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Job_status_idx" ON "Job"("status");

CREATE UNIQUE INDEX "JobSearch_ticket_key" ON "JobSearch"("ticket");

ALTER TABLE "JobSearch" ADD CONSTRAINT "JobSearch_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Job" ADD CONSTRAINT "Job_result_check" CHECK (("status" = 'done') = ("result" IS NOT NULL));
ALTER TABLE "JobSearch" ADD CONSTRAINT "JobSearch_plan_check" CHECK ("status" <> 'done' OR "plan" IS NOT NULL);
