CREATE TYPE "KeepTogether" AS ENUM ('station', 'order', 'none');
CREATE TYPE "Priority" AS ENUM ('normal', 'high', 'critical');
CREATE TYPE "OrderSource" AS ENUM ('typed', 'imported', 'api', 'copied', 'standing', 'suggested', 'carried', 'urgent');

CREATE TABLE "Settings" (
  "id" INTEGER NOT NULL DEFAULT 1,
  "timeZone" TEXT NOT NULL,
  "currency" TEXT NOT NULL,
  "keepTogether" "KeepTogether" NOT NULL,
  "shortLitre" DOUBLE PRECISION NOT NULL,
  "unevenLitre" DOUBLE PRECISION NOT NULL,
  "lateMinute" DOUBLE PRECISION NOT NULL,
  "waitMinute" DOUBLE PRECISION NOT NULL,
  "dissatisfaction" DOUBLE PRECISION NOT NULL,
  "extraPerTruck" DOUBLE PRECISION NOT NULL,
  "distanceOnly" BOOLEAN NOT NULL,
  "tileUrl" TEXT NOT NULL,
  "tileCredit" TEXT NOT NULL,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Settings_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Settings_one_row_check" CHECK ("id" = 1),
  CONSTRAINT "Settings_prices_check" CHECK (LEAST("shortLitre", "unevenLitre", "lateMinute", "waitMinute", "dissatisfaction", "extraPerTruck") >= 0)
);

CREATE TABLE "Demo" (
  "id" INTEGER NOT NULL DEFAULT 1,
  "day" DATE,
  CONSTRAINT "Demo_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Demo_one_row_check" CHECK ("id" = 1)
);

CREATE TABLE "Product" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "kgPerLitre" DOUBLE PRECISION NOT NULL DEFAULT 0.8,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Product_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Product_name_check" CHECK ("name" <> ''),
  CONSTRAINT "Product_density_check" CHECK ("kgPerLitre" > 0)
);
CREATE UNIQUE INDEX "Product_name_key" ON "Product" ("name");

CREATE TABLE "Terminal" (
  "id" TEXT NOT NULL,
  "code" TEXT,
  "name" TEXT NOT NULL,
  "address" TEXT,
  "lat" DOUBLE PRECISION,
  "lon" DOUBLE PRECISION,
  "x" DOUBLE PRECISION,
  "y" DOUBLE PRECISION,
  "stopMinutes" DOUBLE PRECISION,
  "litresPerMinute" DOUBLE PRECISION,
  "open" JSONB NOT NULL DEFAULT '[]',
  "requires" TEXT[] DEFAULT ARRAY[]::TEXT[],
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Terminal_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Terminal_name_check" CHECK ("name" <> ''),
  CONSTRAINT "Terminal_position_check" CHECK (("lat" IS NULL) = ("lon" IS NULL) AND "lat" BETWEEN -90 AND 90 AND "lon" BETWEEN -180 AND 180),
  CONSTRAINT "Terminal_plane_check" CHECK (("x" IS NULL) = ("y" IS NULL)),
  CONSTRAINT "Terminal_handling_check" CHECK ("stopMinutes" >= 0 AND "litresPerMinute" > 0),
  CONSTRAINT "Terminal_open_check" CHECK (jsonb_typeof("open") = 'array'),
  CONSTRAINT "Terminal_code_check" CHECK ("code" <> '')
);
CREATE UNIQUE INDEX "Terminal_code_key" ON "Terminal" ("code");
CREATE UNIQUE INDEX "Terminal_name_key" ON "Terminal" ("name");

CREATE TABLE "Station" (
  "id" TEXT NOT NULL,
  "code" TEXT,
  "name" TEXT NOT NULL DEFAULT '',
  "address" TEXT,
  "lat" DOUBLE PRECISION,
  "lon" DOUBLE PRECISION,
  "x" DOUBLE PRECISION,
  "y" DOUBLE PRECISION,
  "stopMinutes" DOUBLE PRECISION,
  "litresPerMinute" DOUBLE PRECISION,
  "open" JSONB NOT NULL DEFAULT '[]',
  "requires" TEXT[] DEFAULT ARRAY[]::TEXT[],
  "earliest" DOUBLE PRECISION,
  "due" DOUBLE PRECISION,
  "latest" DOUBLE PRECISION,
  "soft" BOOLEAN NOT NULL DEFAULT false,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Station_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Station_position_check" CHECK (("lat" IS NULL) = ("lon" IS NULL) AND "lat" BETWEEN -90 AND 90 AND "lon" BETWEEN -180 AND 180),
  CONSTRAINT "Station_plane_check" CHECK (("x" IS NULL) = ("y" IS NULL)),
  CONSTRAINT "Station_handling_check" CHECK ("stopMinutes" >= 0 AND "litresPerMinute" > 0),
  CONSTRAINT "Station_open_check" CHECK (jsonb_typeof("open") = 'array'),
  CONSTRAINT "Station_code_check" CHECK ("code" <> ''),
  CONSTRAINT "Station_window_check" CHECK ("earliest" >= 0 AND "latest" >= 0 AND "earliest" <= "latest"),
  CONSTRAINT "Station_due_check" CHECK ("due" IS NULL OR ("due" BETWEEN "earliest" AND "latest") IS TRUE)
);
CREATE UNIQUE INDEX "Station_code_key" ON "Station" ("code");

CREATE TABLE "Truck" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "terminalId" TEXT NOT NULL,
  "inService" BOOLEAN NOT NULL DEFAULT true,
  "metered" BOOLEAN NOT NULL DEFAULT true,
  "singleProduct" BOOLEAN NOT NULL DEFAULT false,
  "payloadKg" DOUBLE PRECISION,
  "shiftStart" DOUBLE PRECISION,
  "shiftEnd" DOUBLE PRECISION,
  "maxMinutes" DOUBLE PRECISION,
  "maxKm" DOUBLE PRECISION,
  "maxTrips" INTEGER NOT NULL DEFAULT 1,
  "restAfterMinutes" DOUBLE PRECISION,
  "restMinutes" DOUBLE PRECISION,
  "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
  "costFixed" DOUBLE PRECISION NOT NULL DEFAULT 0,
  "costPerKm" DOUBLE PRECISION NOT NULL DEFAULT 1,
  "costPerHour" DOUBLE PRECISION NOT NULL DEFAULT 0,
  "costPerTrip" DOUBLE PRECISION NOT NULL DEFAULT 0,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Truck_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Truck_terminalId_fkey" FOREIGN KEY ("terminalId") REFERENCES "Terminal" ("id")
    ON DELETE RESTRICT ON UPDATE CASCADE,
  CONSTRAINT "Truck_name_check" CHECK ("name" <> ''),
  CONSTRAINT "Truck_limits_check" CHECK (LEAST("payloadKg", "maxMinutes", "maxKm", "maxTrips") >= 0),
  CONSTRAINT "Truck_shift_check" CHECK (("shiftStart" IS NULL) = ("shiftEnd" IS NULL) AND "shiftStart" BETWEEN 0 AND "shiftEnd"),
  CONSTRAINT "Truck_rest_check" CHECK (("restAfterMinutes" IS NULL) = ("restMinutes" IS NULL) AND "restAfterMinutes" > 0 AND "restMinutes" >= 0),
  CONSTRAINT "Truck_cost_check" CHECK (LEAST("costFixed", "costPerKm", "costPerHour", "costPerTrip") >= 0)
);
CREATE UNIQUE INDEX "Truck_name_key" ON "Truck" ("name");
CREATE INDEX "Truck_terminalId_idx" ON "Truck" ("terminalId");

CREATE TABLE "Compartment" (
  "truckId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "litres" DOUBLE PRECISION NOT NULL,
  "productId" TEXT,
  CONSTRAINT "Compartment_pkey" PRIMARY KEY ("truckId", "position"),
  CONSTRAINT "Compartment_truckId_fkey" FOREIGN KEY ("truckId") REFERENCES "Truck" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Compartment_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product" ("id")
    ON DELETE RESTRICT ON UPDATE CASCADE,
  CONSTRAINT "Compartment_litres_check" CHECK ("litres" > 0),
  CONSTRAINT "Compartment_position_check" CHECK ("position" >= 0)
);
CREATE INDEX "Compartment_productId_idx" ON "Compartment" ("productId");

CREATE TABLE "Order" (
  "id" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "stationId" TEXT NOT NULL,
  "productId" TEXT NOT NULL,
  "line" INTEGER NOT NULL DEFAULT 1,
  "litres" DOUBLE PRECISION NOT NULL,
  "minLitres" DOUBLE PRECISION,
  "priority" "Priority" NOT NULL DEFAULT 'normal',
  "ownWindow" BOOLEAN NOT NULL DEFAULT false,
  "earliest" DOUBLE PRECISION,
  "due" DOUBLE PRECISION,
  "latest" DOUBLE PRECISION,
  "soft" BOOLEAN NOT NULL DEFAULT false,
  "readyAt" DOUBLE PRECISION,
  "outsourcePrice" DOUBLE PRECISION,
  "reference" TEXT,
  "source" "OrderSource" NOT NULL DEFAULT 'typed',
  "carriedFromId" TEXT,
  "revision" INTEGER NOT NULL DEFAULT 1,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Order_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Order_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Order_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Order_carriedFromId_fkey" FOREIGN KEY ("carriedFromId") REFERENCES "Order" ("id")
    ON DELETE SET NULL ON UPDATE CASCADE,
  CONSTRAINT "Order_litres_check" CHECK ("litres" > 0 AND "minLitres" BETWEEN 0 AND "litres"),
  CONSTRAINT "Order_window_check" CHECK ("earliest" >= 0 AND "latest" >= 0 AND "earliest" <= "latest"),
  CONSTRAINT "Order_due_check" CHECK ("due" IS NULL OR ("due" BETWEEN "earliest" AND "latest") IS TRUE),
  CONSTRAINT "Order_terms_check" CHECK ("readyAt" >= 0 AND "outsourcePrice" >= 0),
  CONSTRAINT "Order_counts_check" CHECK ("line" >= 1 AND "revision" >= 1)
);
CREATE UNIQUE INDEX "Order_reference_key" ON "Order" ("reference");
CREATE UNIQUE INDEX "Order_carriedFromId_key" ON "Order" ("carriedFromId");
CREATE UNIQUE INDEX "Order_day_stationId_productId_line_key" ON "Order" ("day", "stationId", "productId", "line");
CREATE INDEX "Order_stationId_idx" ON "Order" ("stationId");

CREATE TABLE "OrderChange" (
  "orderId" TEXT NOT NULL,
  "revision" INTEGER NOT NULL,
  "day" DATE NOT NULL,
  "stationId" TEXT NOT NULL,
  "productId" TEXT NOT NULL,
  "before" JSONB,
  "after" JSONB,
  "source" "OrderSource" NOT NULL,
  "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "by" TEXT NOT NULL,
  CONSTRAINT "OrderChange_pkey" PRIMARY KEY ("orderId", "revision"),
  CONSTRAINT "OrderChange_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "OrderChange_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "OrderChange_terms_check" CHECK ("before" IS NOT NULL OR "after" IS NOT NULL)
);
CREATE INDEX "OrderChange_day_stationId_productId_idx" ON "OrderChange" ("day", "stationId", "productId");
CREATE INDEX "OrderChange_stationId_idx" ON "OrderChange" ("stationId");

CREATE TABLE "StandingOrder" (
  "weekday" INTEGER NOT NULL,
  "stationId" TEXT NOT NULL,
  "productId" TEXT NOT NULL,
  "litres" DOUBLE PRECISION NOT NULL,
  "minLitres" DOUBLE PRECISION,
  "priority" "Priority" NOT NULL DEFAULT 'normal',
  "ownWindow" BOOLEAN NOT NULL DEFAULT false,
  "earliest" DOUBLE PRECISION,
  "due" DOUBLE PRECISION,
  "latest" DOUBLE PRECISION,
  "soft" BOOLEAN NOT NULL DEFAULT false,
  "readyAt" DOUBLE PRECISION,
  "outsourcePrice" DOUBLE PRECISION,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "StandingOrder_pkey" PRIMARY KEY ("weekday", "stationId", "productId"),
  CONSTRAINT "StandingOrder_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "StandingOrder_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product" ("id")
    ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "StandingOrder_weekday_check" CHECK ("weekday" BETWEEN 1 AND 7),
  CONSTRAINT "StandingOrder_litres_check" CHECK ("litres" > 0 AND "minLitres" BETWEEN 0 AND "litres"),
  CONSTRAINT "StandingOrder_window_check" CHECK ("earliest" >= 0 AND "latest" >= 0 AND "earliest" <= "latest"),
  CONSTRAINT "StandingOrder_due_check" CHECK ("due" IS NULL OR ("due" BETWEEN "earliest" AND "latest") IS TRUE),
  CONSTRAINT "StandingOrder_terms_check" CHECK ("readyAt" >= 0 AND "outsourcePrice" >= 0)
);
CREATE INDEX "StandingOrder_stationId_idx" ON "StandingOrder" ("stationId");
