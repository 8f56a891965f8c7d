CREATE TABLE "Fact" (
  "seq" SERIAL PRIMARY KEY,
  "key" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "kind" TEXT NOT NULL,
  "corrects" TEXT,
  "truck" TEXT,
  "driver" TEXT,
  "terminal" TEXT,
  "station" TEXT,
  "order" TEXT,
  "product" TEXT,
  "litres" DOUBLE PRECISION CHECK ("litres" >= 0),
  "sent" TEXT NOT NULL,
  "content" JSONB NOT NULL,
  "by" TEXT NOT NULL,
  "recordedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE UNIQUE INDEX "Fact_key_key" ON "Fact" ("key");
CREATE INDEX "Fact_day_seq_idx" ON "Fact" ("day", "seq");
CREATE INDEX "Fact_corrects_idx" ON "Fact" ("corrects");
ALTER TABLE "Fact" ADD FOREIGN KEY ("corrects") REFERENCES "Fact" ("key");

-- Only clearing the demo removes facts, and it says so for its own transaction.
CREATE FUNCTION keep_facts() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' AND current_setting('ullage.clearing_demo', true) = 'yes' THEN RETURN NULL; END IF;
  RAISE EXCEPTION 'A fact is never changed or removed. Correct it with a later one.';
END $$;
CREATE TRIGGER "Fact_kept" BEFORE UPDATE OR DELETE ON "Fact" FOR EACH STATEMENT EXECUTE FUNCTION keep_facts();

INSERT INTO "Fact" ("key", "day", "kind", "truck", "sent", "content", "by")
SELECT gen_random_uuid()::text, "day", 'broke-down', "truckId", '',
       jsonb_build_object('truck', "truckId", 'at', "at", 'tripsMade', "tripsMade"), "reportedBy"
FROM "Breakdown" ORDER BY "day", "at";
DROP TABLE "Breakdown";

-- Plans are gzipped, so the reports inside them are read by the server, when it next opens the database.
ALTER TABLE "Plan" ADD COLUMN "marksRead" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "ReplacedPlan" (
  "id" SERIAL PRIMARY KEY,
  "day" DATE NOT NULL,
  "kind" "PlanKind" NOT NULL,
  "problemId" TEXT NOT NULL REFERENCES "PlanInput" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "travelId" TEXT NOT NULL REFERENCES "PlanInput" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
  "content" BYTEA NOT NULL,
  "cause" TEXT NOT NULL CHECK ("cause" IN ('overruled', 'broke-down', 'closed')),
  "savedAt" TIMESTAMPTZ(3) NOT NULL,
  "savedBy" TEXT NOT NULL,
  "replacedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "replacedBy" TEXT NOT NULL,
  FOREIGN KEY ("day", "kind") REFERENCES "Plan" ("day", "kind") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX "ReplacedPlan_day_kind_idx" ON "ReplacedPlan" ("day", "kind");
CREATE INDEX "ReplacedPlan_problemId_idx" ON "ReplacedPlan" ("problemId");
CREATE INDEX "ReplacedPlan_travelId_idx" ON "ReplacedPlan" ("travelId");

ALTER TABLE "Settings" ADD COLUMN "smallestDrop" DOUBLE PRECISION NOT NULL DEFAULT 200 CHECK ("smallestDrop" >= 0);
