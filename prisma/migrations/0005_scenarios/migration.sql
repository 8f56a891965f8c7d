CREATE TABLE "Scenario" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "firstDay" DATE,
  "lastDay" DATE,
  "changes" JSONB NOT NULL,
  "adoptedAt" TIMESTAMPTZ(3),
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Scenario_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Scenario_name_check" CHECK ("name" <> ''),
  CONSTRAINT "Scenario_days_check" CHECK (("firstDay" IS NULL) = ("lastDay" IS NULL) AND "firstDay" <= "lastDay"),
  CONSTRAINT "Scenario_changes_check" CHECK (jsonb_typeof("changes") = 'array')
);
CREATE UNIQUE INDEX "Scenario_name_key" ON "Scenario"("name");

CREATE TABLE "TruckType" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "build" JSONB NOT NULL,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "TruckType_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "TruckType_name_check" CHECK ("name" <> '')
);
CREATE UNIQUE INDEX "TruckType_name_key" ON "TruckType"("name");
