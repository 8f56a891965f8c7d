-- A server keeps each tank's recent readings in memory, and reads them again when the tank's row has been written.
CREATE FUNCTION touch_tanks() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "Tank" SET capacity = capacity
  WHERE id IN (SELECT id FROM "Tank" WHERE id IN (SELECT "tankId" FROM changed) ORDER BY id FOR NO KEY UPDATE);
  RETURN NULL;
END $$;

CREATE TRIGGER "TankReading_added" AFTER INSERT ON "TankReading"
  REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION touch_tanks();
CREATE TRIGGER "TankReading_changed" AFTER UPDATE ON "TankReading"
  REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION touch_tanks();
CREATE TRIGGER "TankReading_removed" AFTER DELETE ON "TankReading"
  REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION touch_tanks();
