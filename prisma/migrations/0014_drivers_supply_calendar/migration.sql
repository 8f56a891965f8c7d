ALTER TABLE "Terminal"
  ADD COLUMN "week" JSONB,
  ADD COLUMN "bays" INTEGER,
  ADD COLUMN "yard" BOOLEAN,
  ADD CONSTRAINT "Terminal_bays_check" CHECK ("bays" > 0);

ALTER TABLE "Station" ADD COLUMN "week" JSONB;

ALTER TABLE "Truck"
  ADD COLUMN "loadsAt" TEXT[] DEFAULT ARRAY[]::TEXT[],
  ADD COLUMN "week" JSONB,
  ADD COLUMN "chassis" JSONB;

ALTER TABLE "Compartment"
  ADD COLUMN "products" TEXT[] DEFAULT ARRAY[]::TEXT[],
  ADD COLUMN "minLitres" DOUBLE PRECISION,
  ADD COLUMN "avoidFrom" DOUBLE PRECISION,
  ADD COLUMN "avoidUntil" DOUBLE PRECISION,
  ADD CONSTRAINT "Compartment_minLitres_check" CHECK ("minLitres" BETWEEN 0 AND "litres"),
  ADD CONSTRAINT "Compartment_avoid_check" CHECK (("avoidFrom" IS NULL) = ("avoidUntil" IS NULL) AND "avoidFrom" < "avoidUntil");

CREATE TABLE "Driver" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "terminalId" TEXT NOT NULL,
  "inService" BOOLEAN NOT NULL DEFAULT true,
  "shiftStart" DOUBLE PRECISION NOT NULL,
  "shiftEnd" DOUBLE PRECISION NOT NULL,
  "week" JSONB,
  "maxMinutes" DOUBLE PRECISION,
  "maxDrivingMinutes" DOUBLE PRECISION,
  "offMinutes" DOUBLE PRECISION,
  "restAfterMinutes" DOUBLE PRECISION,
  "restMinutes" DOUBLE PRECISION,
  "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
  "trucks" TEXT[] DEFAULT ARRAY[]::TEXT[],
  "costFixed" DOUBLE PRECISION NOT NULL DEFAULT 0,
  "costPerHour" DOUBLE PRECISION NOT NULL DEFAULT 0,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Driver_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Driver_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal" ("id")
    ON DELETE RESTRICT ON UPDATE CASCADE,
  CONSTRAINT "Driver_shift_check" CHECK ("shiftStart" BETWEEN 0 AND "shiftEnd")
);
CREATE UNIQUE INDEX "Driver_name_key" ON "Driver" ("name");
CREATE INDEX "Driver_terminalId_idx" ON "Driver" ("terminalId");

CREATE TABLE "CalendarEntry" (
  "id" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "name" TEXT NOT NULL DEFAULT '',
  "firstDay" DATE NOT NULL,
  "lastDay" DATE,
  "weekdays" TEXT[] DEFAULT ARRAY[]::TEXT[],
  "truckId" TEXT,
  "driverId" TEXT,
  "terminalId" TEXT,
  "stationId" TEXT,
  "hours" JSONB NOT NULL DEFAULT '[]',
  "exempt" TEXT,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "CalendarEntry_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "CalendarEntry_truckId_fkey" FOREIGN KEY ("truckId") REFERENCES "Truck" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "CalendarEntry_driverId_fkey" FOREIGN KEY ("driverId") REFERENCES "Driver" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "CalendarEntry_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "CalendarEntry_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "CalendarEntry_kind_check" CHECK ("kind" IN ('off', 'hours', 'pairing', 'holiday', 'ban')),
  CONSTRAINT "CalendarEntry_days_check" CHECK ("lastDay" >= "firstDay")
);
CREATE INDEX "CalendarEntry_firstDay_idx" ON "CalendarEntry" ("firstDay");

CREATE TABLE "Supply" (
  "id" TEXT NOT NULL,
  "terminalId" TEXT NOT NULL,
  "productId" TEXT NOT NULL,
  "firstDay" DATE NOT NULL,
  "lastDay" DATE,
  "available" BOOLEAN NOT NULL DEFAULT true,
  "pricePerLitre" DOUBLE PRECISION,
  "dayLitres" DOUBLE PRECISION,
  "monthLitres" DOUBLE PRECISION,
  "liftedElsewhere" DOUBLE PRECISION,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Supply_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Supply_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Supply_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Supply_days_check" CHECK ("lastDay" >= "firstDay"),
  CONSTRAINT "Supply_amounts_check" CHECK (LEAST("pricePerLitre", "dayLitres", "monthLitres", "liftedElsewhere") >= 0)
);
CREATE INDEX "Supply_terminalId_productId_firstDay_idx" ON "Supply" ("terminalId", "productId", "firstDay");
