CREATE TABLE "Customer" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "code" TEXT,
  "contacts" JSONB NOT NULL DEFAULT '[]',
  "deliveryNotes" TEXT,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL,
  CONSTRAINT "Customer_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "Customer_name_key" ON "Customer"("name");
CREATE UNIQUE INDEX "Customer_code_key" ON "Customer"("code");

ALTER TABLE "Station"
  ADD COLUMN "customerId" TEXT,
  ADD COLUMN "phone" TEXT,
  ADD COLUMN "notes" TEXT,
  ADD CONSTRAINT "Station_customerId_fkey" FOREIGN KEY ("customerId") REFERENCES "Customer"("id") ON DELETE SET NULL ON UPDATE CASCADE;
CREATE INDEX "Station_customerId_idx" ON "Station"("customerId");
