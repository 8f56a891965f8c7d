CREATE TYPE "TravelSource" AS ENUM ('straight', 'osrm', 'valhalla', 'table');
CREATE TYPE "RoadFallback" AS ENUM ('cache', 'straight');

CREATE TABLE "TravelSettings" (
  "id" INTEGER NOT NULL DEFAULT 1,
  "source" "TravelSource" NOT NULL,
  "detour" DOUBLE PRECISION NOT NULL,
  "speedKmh" DOUBLE PRECISION NOT NULL,
  "address" TEXT NOT NULL,
  "slowdown" DOUBLE PRECISION NOT NULL,
  "requestsPerSecond" DOUBLE PRECISION NOT NULL,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "TravelSettings_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "TravelSettings_one_row_check" CHECK ("id" = 1),
  CONSTRAINT "TravelSettings_figures_check" CHECK (LEAST("detour", "speedKmh", "slowdown", "requestsPerSecond") > 0),
  CONSTRAINT "TravelSettings_address_check" CHECK ("source" IN ('straight', 'table') OR "address" <> '')
);

CREATE TABLE "DistanceTable" (
  "id" INTEGER NOT NULL DEFAULT 1,
  "places" TEXT[],
  "km" BYTEA NOT NULL,
  "minutes" BYTEA,
  "importedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "DistanceTable_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "DistanceTable_one_row_check" CHECK ("id" = 1)
);

CREATE TABLE "RoadCache" (
  "id" TEXT NOT NULL,
  "fetcher" TEXT,
  "leaseUntil" TIMESTAMPTZ(3),
  "donePairs" INTEGER NOT NULL DEFAULT 0,
  "totalPairs" INTEGER NOT NULL DEFAULT 0,
  "error" TEXT,
  "failedAt" TIMESTAMPTZ(3),
  "fallback" "RoadFallback",
  "fallbackUntil" TIMESTAMPTZ(3),
  CONSTRAINT "RoadCache_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "RoadBlock" (
  "id" TEXT NOT NULL,
  "cacheId" TEXT NOT NULL,
  "origins" TEXT[],
  "destinations" TEXT[],
  "snapMetres" INTEGER[],
  "cells" BYTEA NOT NULL,
  "fetchedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "RoadBlock_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "RoadBlock_cacheId_fkey" FOREIGN KEY ("cacheId") REFERENCES "RoadCache"("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "RoadBlock_size_check" CHECK (octet_length("cells") = 6 * cardinality("origins") * cardinality("destinations"))
);
CREATE INDEX "RoadBlock_cacheId_idx" ON "RoadBlock"("cacheId");

CREATE TABLE "RoadShape" (
  "cacheId" TEXT NOT NULL,
  "leg" TEXT NOT NULL,
  "line" TEXT NOT NULL,
  CONSTRAINT "RoadShape_pkey" PRIMARY KEY ("cacheId", "leg"),
  CONSTRAINT "RoadShape_cacheId_fkey" FOREIGN KEY ("cacheId") REFERENCES "RoadCache"("id") ON DELETE CASCADE ON UPDATE CASCADE
);
