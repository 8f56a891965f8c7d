CREATE TABLE "Tank" (
    "id" TEXT NOT NULL,
    "stationId" TEXT NOT NULL,
    "productId" TEXT NOT NULL,
    "name" TEXT NOT NULL DEFAULT '',
    "capacity" DOUBLE PRECISION NOT NULL,
    "safeFill" DOUBLE PRECISION NOT NULL DEFAULT 0.9,
    "reserve" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "dailySales" DOUBLE PRECISION,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "Tank_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "TankReading" (
    "tankId" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "litres" DOUBLE PRECISION NOT NULL,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "TankReading_pkey" PRIMARY KEY ("tankId","at")
);

CREATE INDEX "Tank_productId_idx" ON "Tank"("productId");

CREATE UNIQUE INDEX "Tank_stationId_productId_name_key" ON "Tank"("stationId", "productId", "name");

ALTER TABLE "Tank" ADD CONSTRAINT "Tank_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Tank" ADD CONSTRAINT "Tank_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "TankReading" ADD CONSTRAINT "TankReading_tankId_fkey" FOREIGN KEY ("tankId") REFERENCES "Tank"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Tank"
    ADD CONSTRAINT "Tank_capacity_check" CHECK ("capacity" > 0),
    ADD CONSTRAINT "Tank_safeFill_check" CHECK ("safeFill" > 0 AND "safeFill" <= 1),
    ADD CONSTRAINT "Tank_reserve_check" CHECK ("reserve" >= 0 AND "reserve" < "capacity" * "safeFill"),
    ADD CONSTRAINT "Tank_dailySales_check" CHECK ("dailySales" >= 0);

ALTER TABLE "TankReading" ADD CONSTRAINT "TankReading_litres_check" CHECK ("litres" >= 0);
