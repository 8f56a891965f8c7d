CREATE TYPE "PlanKind" AS ENUM ('fuel', 'haulage');

CREATE TABLE "PlanInput" (
  "id" TEXT PRIMARY KEY,
  "content" BYTEA NOT NULL
);

CREATE TABLE "Plan" (
  "day" DATE NOT NULL,
  "kind" "PlanKind" NOT NULL,
  "revision" TEXT NOT NULL CHECK ("revision" <> ''),
  "problemId" TEXT NOT NULL REFERENCES "PlanInput" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "travelId" TEXT NOT NULL REFERENCES "PlanInput" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "content" BYTEA NOT NULL,
  "fingerprint" TEXT NOT NULL,
  "figures" JSONB NOT NULL CHECK (jsonb_typeof("figures") = 'object'),
  "distances" TEXT NOT NULL,
  "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "savedBy" TEXT NOT NULL,
  PRIMARY KEY ("day", "kind")
);
CREATE INDEX "Plan_problemId_idx" ON "Plan" ("problemId");
CREATE INDEX "Plan_travelId_idx" ON "Plan" ("travelId");

CREATE TABLE "PlanVersion" (
  "day" DATE NOT NULL,
  "kind" "PlanKind" NOT NULL,
  "number" INTEGER NOT NULL CHECK ("number" >= 1),
  "problemId" TEXT NOT NULL REFERENCES "PlanInput" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "travelId" TEXT NOT NULL REFERENCES "PlanInput" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "content" BYTEA NOT NULL,
  "fingerprint" TEXT NOT NULL,
  "figures" JSONB NOT NULL CHECK ("figures" @> '{"brokenRules": 0}'),
  "shortAt" JSONB NOT NULL CHECK (jsonb_typeof("shortAt") = 'array'),
  "distances" TEXT NOT NULL,
  "note" TEXT NOT NULL DEFAULT '',
  "publishedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "publishedBy" TEXT NOT NULL,
  PRIMARY KEY ("day", "kind", "number"),
  FOREIGN KEY ("day", "kind") REFERENCES "Plan" ("day", "kind") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "PlanVersion_problemId_idx" ON "PlanVersion" ("problemId");
CREATE INDEX "PlanVersion_travelId_idx" ON "PlanVersion" ("travelId");

CREATE TABLE "Breakdown" (
  "day" DATE NOT NULL,
  "truckId" TEXT NOT NULL REFERENCES "Truck" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  "at" DOUBLE PRECISION NOT NULL CHECK ("at" >= 0),
  "tripsMade" INTEGER NOT NULL CHECK ("tripsMade" >= 0),
  "reportedBy" TEXT NOT NULL,
  PRIMARY KEY ("day", "truckId")
);
CREATE INDEX "Breakdown_truckId_idx" ON "Breakdown" ("truckId");
