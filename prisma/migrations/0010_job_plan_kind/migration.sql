ALTER TABLE "Job" ADD COLUMN "planKind" "PlanKind";
