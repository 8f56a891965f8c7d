CREATE TABLE "Link" (
  "secret" TEXT PRIMARY KEY,
  "holder" TEXT NOT NULL,
  "expiresAt" TIMESTAMPTZ(3) NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT NOT NULL,
  "usedAt" TIMESTAMPTZ(3)
);
CREATE INDEX "Link_holder_idx" ON "Link" ("holder");

CREATE TABLE "Acknowledgement" (
  "day" DATE NOT NULL,
  "holder" TEXT NOT NULL,
  "version" INTEGER NOT NULL,
  "trips" JSONB NOT NULL,
  "at" TIMESTAMPTZ(3) NOT NULL,
  PRIMARY KEY ("day", "holder")
);

CREATE TABLE "DriverPosition" (
  "holder" TEXT PRIMARY KEY,
  "day" DATE NOT NULL,
  "lat" DOUBLE PRECISION NOT NULL,
  "lon" DOUBLE PRECISION NOT NULL,
  "at" TIMESTAMPTZ(3) NOT NULL,
  "until" TIMESTAMPTZ(3) NOT NULL
);

CREATE TABLE "DeliveryNote" (
  "id" TEXT PRIMARY KEY,
  "day" DATE NOT NULL,
  "trip" TEXT NOT NULL,
  "stop" TEXT NOT NULL,
  "truck" TEXT NOT NULL,
  "station" TEXT NOT NULL,
  "customer" TEXT,
  "at" TIMESTAMPTZ(3) NOT NULL,
  "content" JSONB NOT NULL,
  "hasDips" BOOLEAN NOT NULL,
  "proof" TEXT CHECK ("proof" IN ('signature', 'photo')),
  "image" BYTEA,
  "imageType" TEXT CHECK ("imageType" IN ('image/png', 'image/jpeg')),
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "DeliveryNote_day_idx" ON "DeliveryNote" ("day");
CREATE INDEX "DeliveryNote_customer_day_idx" ON "DeliveryNote" ("customer", "day");

CREATE TABLE "OrderRequest" (
  "id" TEXT PRIMARY KEY,
  "customerId" TEXT NOT NULL REFERENCES "Customer" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  "stationId" TEXT NOT NULL REFERENCES "Station" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  "productId" TEXT NOT NULL REFERENCES "Product" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  "day" DATE NOT NULL,
  "litres" DOUBLE PRECISION NOT NULL CHECK ("litres" > 0),
  "reference" TEXT,
  "note" TEXT,
  "state" TEXT NOT NULL DEFAULT 'waiting' CHECK ("state" IN ('waiting', 'accepted', 'declined', 'withdrawn')),
  "reply" TEXT,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "decidedBy" TEXT
);
CREATE INDEX "OrderRequest_customerId_idx" ON "OrderRequest" ("customerId");
CREATE INDEX "OrderRequest_stationId_idx" ON "OrderRequest" ("stationId");
