ALTER TABLE "Settings"
  ADD COLUMN "volumeUnit" TEXT NOT NULL DEFAULT 'litres' CHECK ("volumeUnit" IN ('litres', 'us-gallons', 'imperial-gallons')),
  ADD COLUMN "distanceUnit" TEXT NOT NULL DEFAULT 'kilometres' CHECK ("distanceUnit" IN ('kilometres', 'miles')),
  ADD COLUMN "weightUnit" TEXT NOT NULL DEFAULT 'kilograms' CHECK ("weightUnit" IN ('kilograms', 'pounds')),
  ADD COLUMN "clockStyle" TEXT NOT NULL DEFAULT '24-hour' CHECK ("clockStyle" IN ('24-hour', '12-hour')),
  ADD COLUMN "dateStyle" TEXT NOT NULL DEFAULT 'day-first' CHECK ("dateStyle" IN ('day-first', 'month-first', 'year-first')),
  ADD COLUMN "numberStyle" TEXT NOT NULL DEFAULT 'comma-point'
    CHECK ("numberStyle" IN ('comma-point', 'point-comma', 'space-comma', 'apostrophe-point'));

ALTER TABLE "Activity" ADD COLUMN "wording" TEXT;
