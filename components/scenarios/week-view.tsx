import { CalendarRange } from "lucide-react";
import { Card, EmptyState, ErrorState, LoadingState } from "@/components/ui";
import { WhatIf } from "@/components/week/what-if";
import { useRead } from "@/lib/client/reads";

/** A scenario, or a larger tank, tried on the coming week's forecasts. */
export function WeekView() {
  const { data, error, refetch } = useRead("GET /api/week");
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  if (data.problem.tanks.length === 0)
    return (
      <EmptyState icon={CalendarRange} title="No tanks to plan for">
        A week is planned from tank levels. Add tanks and their readings under Tanks.
      </EmptyState>
    );
  return (
    <Card className="max-w-3xl">
      <WhatIf week={data} />
    </Card>
  );
}
