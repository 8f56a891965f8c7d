CREATE TABLE "TankSales" (
    "tankId" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "litres" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "TankSales_pkey" PRIMARY KEY ("tankId","day")
);

CREATE TABLE "ForecastTerms" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "serviceLevel" DOUBLE PRECISION NOT NULL,
    "uplifts" JSONB NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "ForecastTerms_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "WeekPlan" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "revision" TEXT NOT NULL,
    "content" BYTEA NOT NULL,
    "releasedUntil" DATE,
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "savedBy" TEXT NOT NULL,

    CONSTRAINT "WeekPlan_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "TankSales" ADD CONSTRAINT "TankSales_tankId_fkey" FOREIGN KEY ("tankId") REFERENCES "Tank"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "TankSales" ADD CONSTRAINT "TankSales_litres_check" CHECK ("litres" >= 0);

ALTER TABLE "ForecastTerms" ADD CONSTRAINT "ForecastTerms_id_check" CHECK ("id" = 1);

ALTER TABLE "WeekPlan" ADD CONSTRAINT "WeekPlan_id_check" CHECK ("id" = 1);
