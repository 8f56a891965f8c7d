import { Zap } from "lucide-react";
import Link from "next/link";
import { memo, useState } from "react";
import { useWithDay } from "@/components/shell";
import { Badge, Button, buttonClass, EmptyState, Tabs } from "@/components/ui";
import { formatCount } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import type { HaulageProblem } from "@/lib/domain/model/haulage";
import type { View } from "../view";
import { CarrierPanel } from "./carrier-panel";
import { FrontPanel } from "./front-panel";
import { JobsPanel } from "./jobs-panel";
import { MoveDialog } from "./move-dialog";
import { RoutesMap } from "./routes-map";
import { RoutesTimeline } from "./routes-timeline";
import { optimise } from "./searches";
import { showPanel, usePanel } from "./selection";
import { StockPanel } from "./stock-panel";
import { useDayState } from "./store";
import { TruckList } from "./truck-list";

/** Side by side on a desk, and one under another on a phone. */
const GRID =
  "grid shrink-0 grid-cols-1 gap-px bg-line lg:min-h-96 lg:flex-1 lg:shrink lg:basis-0 " +
  "lg:grid-cols-[12rem_minmax(0,1fr)_24rem] lg:grid-rows-[minmax(0,1fr)_auto] xl:grid-cols-[14.5rem_minmax(0,1fr)_27rem]";

function NotPlannedYet({ live }: { live: HaulageProblem }) {
  const withDay = useWithDay();
  const mayPlan = useMay("plans");
  const isRunning = useDayState(({ run }) => run !== undefined);
  const hasTrucks = live.trucks.length > 0;
  const action = hasTrucks ? (
    mayPlan && (
      <Button variant="primary" busy={isRunning} onClick={() => optimise(live)}>
        Plan the day
      </Button>
    )
  ) : (
    <Link href={withDay("/haulage/trucks")} className={buttonClass({ variant: "primary" })}>
      Add trucks
    </Link>
  );
  return (
    <EmptyState icon={Zap} title={`${formatCount(live.tasks.length, "job")}, not planned yet`} actions={action}>
      {hasTrucks
        ? "Ullage chooses the trucks, the trailer exchanges, and what is cheaper by carrier."
        : "No truck is in service, so every job would go to a carrier."}
    </EmptyState>
  );
}

export const Desk = memo(function Desk({
  view,
  live,
  hasPlan,
}: {
  view: View;
  live?: HaulageProblem;
  hasPlan: boolean;
}) {
  const [time, setTime] = useState<number>();
  const [moving, setMoving] = useState<string>();
  const panel = usePanel();
  const isRunning = useDayState(({ run }) => run !== undefined);
  const onMove = useMay("plans") && !isRunning && view.evaluation.broken.length === 0 ? setMoving : undefined;
  const unplanned = !hasPlan && <NotPlannedYet live={view.problem} />;
  const carrier = (
    <>Carrier {hasPlan && view.plan.outsourced.length > 0 && <Badge>{view.plan.outsourced.length}</Badge>}</>
  );
  return (
    <div className={GRID}>
      <TruckList view={view} className="max-lg:order-1 max-lg:max-h-80" />
      <RoutesMap view={view} time={time} className="max-lg:h-72" />
      <RoutesTimeline
        view={view}
        time={time}
        onScrub={setTime}
        className="max-h-[36dvh] max-lg:order-2 lg:col-span-2 lg:row-start-2"
      />
      <Tabs
        label="Details"
        value={panel}
        onChange={showPanel}
        className="bg-surface max-lg:order-3 max-lg:h-[75dvh] lg:col-start-3 lg:row-span-2 lg:row-start-1"
        tabs={[
          { value: "jobs", label: "Own fleet", content: unplanned || <JobsPanel view={view} onMove={onMove} /> },
          { value: "carrier", label: carrier, content: unplanned || <CarrierPanel view={view} onMove={onMove} /> },
          { value: "trailers", label: "Trailers", content: <StockPanel view={view} time={time} /> },
          { value: "fleet", label: "Fleet size", content: <FrontPanel live={live} /> },
        ]}
      />
      {moving !== undefined && onMove && <MoveDialog view={view} job={moving} onClose={() => setMoving(undefined)} />}
    </div>
  );
});
