CREATE TYPE "HaulageSiteKind" AS ENUM ('port', 'depot', 'customer', 'exchange');

CREATE TYPE "ContainerJobKind" AS ENUM ('import', 'export', 'empty');

CREATE TABLE "HaulageSite" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "HaulageSiteKind" NOT NULL,
    "address" TEXT,
    "lat" DOUBLE PRECISION,
    "lon" DOUBLE PRECISION,
    "x" DOUBLE PRECISION,
    "y" DOUBLE PRECISION,
    "stopMinutes" DOUBLE PRECISION,
    "open" JSONB NOT NULL DEFAULT '[]',
    "trailers20" INTEGER,
    "trailers40" INTEGER,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "HaulageSite_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Tractor" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "terminalId" TEXT NOT NULL,
    "shiftStart" DOUBLE PRECISION NOT NULL,
    "shiftEnd" DOUBLE PRECISION NOT NULL,
    "returns" BOOLEAN NOT NULL DEFAULT false,
    "fixedCost" DOUBLE PRECISION,
    "costPerKm" DOUBLE PRECISION,
    "inService" BOOLEAN NOT NULL DEFAULT true,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "Tractor_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ContainerJob" (
    "id" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "kind" "ContainerJobKind" NOT NULL,
    "size" INTEGER NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "ContainerJob_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ContainerLeg" (
    "jobId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "day" DATE NOT NULL,
    "fromId" TEXT NOT NULL,
    "toId" TEXT NOT NULL,
    "pickupFrom" DOUBLE PRECISION,
    "pickupUntil" DOUBLE PRECISION,
    "deliveryFrom" DOUBLE PRECISION,
    "deliveryUntil" DOUBLE PRECISION,
    "ownCost" DOUBLE PRECISION,
    "outsourcePrice" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "ContainerLeg_pkey" PRIMARY KEY ("jobId","position")
);

CREATE UNIQUE INDEX "HaulageSite_name_key" ON "HaulageSite"("name");

CREATE UNIQUE INDEX "Tractor_name_key" ON "Tractor"("name");

CREATE INDEX "Tractor_terminalId_idx" ON "Tractor"("terminalId");

CREATE UNIQUE INDEX "ContainerJob_reference_key" ON "ContainerJob"("reference");

CREATE INDEX "ContainerLeg_fromId_idx" ON "ContainerLeg"("fromId");

CREATE INDEX "ContainerLeg_toId_idx" ON "ContainerLeg"("toId");

CREATE UNIQUE INDEX "ContainerLeg_day_jobId_key" ON "ContainerLeg"("day", "jobId");

ALTER TABLE "Tractor" ADD CONSTRAINT "Tractor_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "HaulageSite"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "ContainerLeg" ADD CONSTRAINT "ContainerLeg_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "ContainerJob"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "ContainerLeg" ADD CONSTRAINT "ContainerLeg_fromId_fkey" FOREIGN KEY ("fromId") REFERENCES "HaulageSite"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "ContainerLeg" ADD CONSTRAINT "ContainerLeg_toId_fkey" FOREIGN KEY ("toId") REFERENCES "HaulageSite"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "HaulageSite"
    ADD CONSTRAINT "HaulageSite_name_check" CHECK ("name" <> ''),
    ADD CONSTRAINT "HaulageSite_position_check" CHECK (
        ("lat" IS NULL) = ("lon" IS NULL) AND ("x" IS NULL) = ("y" IS NULL) AND ("lat" IS NULL OR "x" IS NULL)
        AND ("lat" IS NULL OR ("lat" BETWEEN -90 AND 90 AND "lon" BETWEEN -180 AND 180))),
    ADD CONSTRAINT "HaulageSite_stopMinutes_check" CHECK ("stopMinutes" >= 0),
    ADD CONSTRAINT "HaulageSite_trailers_check" CHECK (
        num_nulls("trailers20", "trailers40") <> 1 AND "trailers20" >= 0 AND "trailers40" >= 0
        AND ("kind" <> 'exchange' OR "trailers20" IS NOT NULL));

ALTER TABLE "Tractor"
    ADD CONSTRAINT "Tractor_name_check" CHECK ("name" <> ''),
    ADD CONSTRAINT "Tractor_shift_check" CHECK (0 <= "shiftStart" AND "shiftStart" <= "shiftEnd"),
    ADD CONSTRAINT "Tractor_cost_check" CHECK ("fixedCost" >= 0 AND "costPerKm" >= 0);

ALTER TABLE "ContainerJob"
    ADD CONSTRAINT "ContainerJob_reference_check" CHECK ("reference" <> ''),
    ADD CONSTRAINT "ContainerJob_size_check" CHECK ("size" IN (20, 40));

CREATE UNIQUE INDEX "ContainerJob_reference_any_case_key" ON "ContainerJob"(lower("reference"));

ALTER TABLE "ContainerLeg"
    ADD CONSTRAINT "ContainerLeg_position_check" CHECK ("position" IN (0, 1)),
    ADD CONSTRAINT "ContainerLeg_ends_check" CHECK ("fromId" <> "toId"),
    ADD CONSTRAINT "ContainerLeg_pickup_check" CHECK (
        num_nulls("pickupFrom", "pickupUntil") <> 1 AND 0 <= "pickupFrom" AND "pickupFrom" <= "pickupUntil"),
    ADD CONSTRAINT "ContainerLeg_delivery_check" CHECK (
        num_nulls("deliveryFrom", "deliveryUntil") <> 1 AND 0 <= "deliveryFrom" AND "deliveryFrom" <= "deliveryUntil"),
    ADD CONSTRAINT "ContainerLeg_cost_check" CHECK ("ownCost" >= 0 AND "outsourcePrice" >= 0);
