CREATE TABLE "ImportMapping" (
    "tableName" TEXT NOT NULL,
    "headersHash" TEXT NOT NULL,
    "mapping" TEXT[],
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedBy" TEXT NOT NULL,

    CONSTRAINT "ImportMapping_pkey" PRIMARY KEY ("tableName","headersHash")
);
