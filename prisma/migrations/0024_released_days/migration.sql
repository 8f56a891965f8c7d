CREATE TABLE "ReleasedDay" (
    "day" DATE NOT NULL,
    "topUps" JSONB NOT NULL,

    CONSTRAINT "ReleasedDay_pkey" PRIMARY KEY ("day")
);

INSERT INTO "ReleasedDay" SELECT "releasedUntil", '[]' FROM "WeekPlan" WHERE "releasedUntil" IS NOT NULL;

ALTER TABLE "WeekPlan" DROP COLUMN "releasedUntil";
