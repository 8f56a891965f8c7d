CREATE TABLE "ReportDay" (
  "day" DATE PRIMARY KEY,
  "mark" TEXT NOT NULL,
  "names" JSONB NOT NULL
);

-- What is grouped and added up comes first, since Postgres reads a row from the left.
CREATE TABLE "ReportLine" (
  "day" DATE NOT NULL,
  "station" TEXT NOT NULL,
  "product" TEXT NOT NULL,
  "truck" TEXT NOT NULL,
  "driver" TEXT NOT NULL,
  "terminal" TEXT NOT NULL,
  "plannedLitres" DOUBLE PRECISION,
  "plannedDrops" DOUBLE PRECISION,
  "plannedCost" DOUBLE PRECISION,
  "plannedCarried" DOUBLE PRECISION,
  "plannedCapacity" DOUBLE PRECISION,
  "plannedMinutes" DOUBLE PRECISION,
  "plannedTimed" DOUBLE PRECISION,
  "plannedLate" DOUBLE PRECISION,
  "plannedLateMinutes" DOUBLE PRECISION,
  "actualLitres" DOUBLE PRECISION,
  "actualDrops" DOUBLE PRECISION,
  "actualCost" DOUBLE PRECISION,
  "actualCarried" DOUBLE PRECISION,
  "actualCapacity" DOUBLE PRECISION,
  "actualMinutes" DOUBLE PRECISION,
  "actualTimed" DOUBLE PRECISION,
  "actualLate" DOUBLE PRECISION,
  "actualLateMinutes" DOUBLE PRECISION,
  "actualReturned" DOUBLE PRECISION,
  "actualRunOuts" DOUBLE PRECISION,
  "actualUntimed" DOUBLE PRECISION,
  "actualOpen" DOUBLE PRECISION,
  "id" TEXT NOT NULL,
  "order" TEXT NOT NULL,
  "details" JSONB NOT NULL,
  PRIMARY KEY ("day", "id")
);

CREATE INDEX "TankReading_litres_idx" ON "TankReading" ("litres");
