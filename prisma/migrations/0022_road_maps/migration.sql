-- The type is made anew, since a restore uses it in the same transaction, where an added value could not be.
ALTER TABLE "TravelSettings" DROP CONSTRAINT "TravelSettings_address_check";
ALTER TABLE "TravelSettings" ALTER COLUMN "source" TYPE TEXT;
DROP TYPE "TravelSource";
CREATE TYPE "TravelSource" AS ENUM ('straight', 'osrm', 'valhalla', 'table', 'map');
ALTER TABLE "TravelSettings" ALTER COLUMN "source" TYPE "TravelSource" USING "source"::"TravelSource";
ALTER TABLE "TravelSettings" ADD CONSTRAINT "TravelSettings_address_check"
  CHECK ("source" IN ('straight', 'table', 'map') OR "address" <> '');

ALTER TABLE "Truck"
  ADD COLUMN "ladenKg" DOUBLE PRECISION,
  ADD COLUMN "heightMetres" DOUBLE PRECISION,
  ADD COLUMN "lengthMetres" DOUBLE PRECISION,
  ADD CONSTRAINT "Truck_size_check" CHECK (LEAST("ladenKg", "heightMetres", "lengthMetres") > 0);

CREATE TABLE "RoadMap" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "bytes" INTEGER NOT NULL,
  "uploadedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "uploadedBy" TEXT NOT NULL,
  "contents" JSONB,
  "stage" TEXT NOT NULL DEFAULT '',
  "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
  "leaseUntil" TIMESTAMPTZ(3),
  "error" TEXT,
  "inUse" BOOLEAN NOT NULL DEFAULT false,
  CONSTRAINT "RoadMap_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "RoadMap_contents_check" CHECK (NOT "inUse" OR "contents" IS NOT NULL)
);

CREATE TABLE "RoadMapPart" (
  "mapId" TEXT NOT NULL,
  "position" INTEGER NOT NULL,
  "bytes" BYTEA NOT NULL,
  CONSTRAINT "RoadMapPart_pkey" PRIMARY KEY ("mapId", "position"),
  CONSTRAINT "RoadMapPart_mapId_fkey" FOREIGN KEY ("mapId") REFERENCES "RoadMap"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "Geocoder" (
  "id" INTEGER NOT NULL DEFAULT 1,
  "address" TEXT NOT NULL,
  "email" TEXT NOT NULL,
  "busyUntil" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "Geocoder_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "Geocoder_one_row_check" CHECK ("id" = 1)
);

CREATE TABLE "GeocoderAnswer" (
  "query" TEXT NOT NULL,
  "places" JSONB NOT NULL,
  CONSTRAINT "GeocoderAnswer_pkey" PRIMARY KEY ("query")
);
