CREATE TABLE "Carrier" (
  "id" TEXT PRIMARY KEY,
  "name" TEXT NOT NULL,
  "email" TEXT,
  "phone" TEXT,
  "inService" BOOLEAN NOT NULL DEFAULT true,
  "perLitre" DOUBLE PRECISION CHECK ("perLitre" >= 0),
  "perKm" DOUBLE PRECISION CHECK ("perKm" >= 0),
  "minimum" DOUBLE PRECISION CHECK ("minimum" >= 0),
  "zones" JSONB NOT NULL DEFAULT '[]',
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL
);
CREATE UNIQUE INDEX "Carrier_name_key" ON "Carrier" ("name");

CREATE TABLE "Channel" (
  "id" TEXT PRIMARY KEY,
  "name" TEXT NOT NULL,
  "target" JSONB NOT NULL,
  "secret" TEXT,
  "since" JSONB NOT NULL,
  "events" TEXT[],
  "enabled" BOOLEAN NOT NULL,
  "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedBy" TEXT NOT NULL
);

CREATE TABLE "Message" (
  "seq" SERIAL PRIMARY KEY,
  "id" TEXT NOT NULL,
  "channel" TEXT NOT NULL,
  "event" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "topic" TEXT NOT NULL,
  "revision" INTEGER NOT NULL CHECK ("revision" >= 1),
  "stated" JSONB NOT NULL,
  "recipient" TEXT NOT NULL,
  "addresses" TEXT[],
  "subject" TEXT NOT NULL,
  "body" TEXT NOT NULL,
  "status" TEXT NOT NULL CHECK ("status" IN ('waiting', 'sending', 'sent', 'failed', 'dropped')),
  "attempts" INTEGER NOT NULL DEFAULT 0,
  "note" TEXT NOT NULL DEFAULT '',
  "dueAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "queuedAt" TIMESTAMPTZ(3),
  "expiresAt" TIMESTAMPTZ(3),
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "sentAt" TIMESTAMPTZ(3)
);
CREATE UNIQUE INDEX "Message_id_key" ON "Message" ("id");
CREATE UNIQUE INDEX "Message_day_channel_topic_revision_key" ON "Message" ("day", "channel", "topic", "revision");
CREATE INDEX "Message_status_dueAt_idx" ON "Message" ("status", "dueAt");

CREATE TABLE "AnnouncedDay" (
  "day" DATE PRIMARY KEY,
  "mark" TEXT NOT NULL
);
