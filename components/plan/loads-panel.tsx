import clsx from "clsx";
import { Truck as TruckIcon } from "lucide-react";
import { memo, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import { AxleLoads } from "@/components/fleet/axle-loads";
import { Badge, EmptyState, Swatch } from "@/components/ui";
import { formatKg, formatKm, formatLitres, formatPercent } from "@/lib/client/format";
import { type Judged, routeOf, type StopAt } from "@/lib/domain/edit/draft";
import { canMove, type Source } from "@/lib/domain/edit/move";
import { sum } from "@/lib/domain/evaluate/context";
import type { StopReport, TripReport } from "@/lib/domain/evaluate/report";
import type { Truck } from "@/lib/domain/model/fuel";
import { expectedLitres, isDelivered } from "@/lib/domain/progress/progress";
import { select } from "./actions";
import { DropZone, useDragSource } from "./dragging";
import { type Labels, labelsOf } from "./labels";
import { LongList } from "./long-list";
import { ActionsMenu } from "./menus";
import { isSameTrip, routesByTruck } from "./selection";
import { useEditable, usePlanStore } from "./store";
import { Tanker } from "./tanker";
import { LockMark } from "./truck-marks";

interface TripCardProps {
  labels: Labels;
  truck: string;
  driver?: string;
  trip: number;
  report: TripReport;
  build: Truck;
}

const useMovable = (source: Source) => usePlanStore(({ shown }) => shown !== undefined && canMove(shown.plan, source));

function StopRow({ labels, at, stop }: { labels: Labels; at: StopAt; stop: StopReport }) {
  const { stop: _stop, ...inTrip } = at;
  const { truck } = at;
  const source: Source = { kind: "stop", ...at };
  const isMovable = useMovable(source);
  const drag = useDragSource(source, useEditable() && isMovable);
  const isSelected = usePlanStore(({ selection }) => isSameTrip(selection, at) && selection.stop === at.stop);
  const takesDrops = usePlanStore(({ dragged }) => dragged !== undefined && dragged.kind !== "trip") && isMovable;
  const isLocked = usePlanStore(({ shown }) =>
    shown?.plan.lockedOrders?.some((lock) => stop.deliveries.some(({ order }) => order === lock.order)),
  );
  const got = sum(stop.drops, expectedLitres);
  return (
    <li
      className={clsx(
        "relative flex items-center rounded-md pr-0.5",
        isSelected ? "bg-accent-soft" : "hover:bg-sunken/60",
      )}
    >
      <button
        type="button"
        {...drag}
        aria-pressed={isSelected}
        onClick={() => select(at)}
        className="flex min-h-6 min-w-0 flex-1 select-none items-start gap-2 py-1 pr-1 pl-1.5 text-left text-xs data-dragging:opacity-40"
      >
        <span
          className="grid size-4 shrink-0 place-items-center rounded-full border-[1.5px] font-semibold text-[10px] leading-none"
          style={{ borderColor: labels.truckColour(truck) }}
        >
          {at.stop + 1}
        </span>{" "}
        <span
          className={clsx("whitespace-nowrap twelve-hour:min-w-13", stop.lateMinutes > 0 ? "text-bad" : "text-muted")}
        >
          {labels.clock(stop.start)}
        </span>{" "}
        <span className="flex min-w-0 flex-1 items-center gap-1.5">
          <span data-station className="truncate font-medium">
            {labels.site(stop.station)}
          </span>
          {isLocked && <LockMark label="Locked to this truck" />}
          {stop.lateMinutes > 0 && <Badge tone="bad">Late</Badge>}
          {isDelivered(stop) && (
            <Badge tone={got < stop.litres ? "warn" : "good"}>
              {got === stop.litres ? "Delivered" : `Got ${formatLitres(got)}`}
            </Badge>
          )}
        </span>{" "}
        <span className="flex flex-col items-end">
          {stop.deliveries.map(({ order, product, litres }) => (
            <span key={order} className="flex items-center gap-1.5 whitespace-nowrap">
              <span className="max-w-20 truncate text-muted">{labels.product(product)}</span>
              <Swatch square colour={labels.productColour(product)} />{" "}
              <span className="min-w-14 text-right">{formatLitres(litres)}</span>{" "}
            </span>
          ))}
        </span>
      </button>
      <span className="flex self-start">
        <ActionsMenu name={labels.site(stop.station)} kind="stop" {...at} />
      </span>
      {takesDrops && (
        <>
          <DropZone
            zone={{ kind: "in-trip", ...inTrip, before: at.stop }}
            className="inset-x-0 top-0 h-1/2 border-accent data-over:border-t-2"
          />
          <DropZone
            zone={{ kind: "in-trip", ...inTrip, before: at.stop + 1 }}
            className="inset-x-0 bottom-0 h-1/2 border-accent data-over:border-b-2"
          />
        </>
      )}
    </li>
  );
}

const TripCard = memo(function TripCard({ labels, truck, driver, trip, report, build }: TripCardProps) {
  const at = { truck, ...(driver && { driver }), trip };
  const source: Source = { kind: "trip", ...at };
  const isMovable = useMovable(source);
  const drag = useDragSource(source, useEditable() && isMovable);
  const isSelected = usePlanStore(({ selection }) => isSameTrip(selection, at));
  const selectedStop = usePlanStore(({ selection }) => (isSelected ? selection.stop : undefined));
  const time = usePlanStore((state) => state.time);
  const isLocked = usePlanStore(({ shown }) => shown && routeOf(shown.plan, truck, driver)?.trips[trip]?.locked);
  const faults = usePlanStore(
    useShallow(
      ({ shown }) =>
        shown?.evaluation.broken.flatMap((rule) =>
          isSameTrip({ ...rule, trip: rule.trip ?? 0 }, at) ? rule.message : [],
        ) ?? [],
    ),
  );
  const name = `${labels.route(at)}, trip ${trip + 1}`;
  return (
    <article
      aria-label={name}
      className={clsx(
        "flex flex-col gap-1 border-b px-1.5 pt-1.5 pb-2",
        isSelected && "shadow-[inset_2px_0_var(--color-accent)]",
      )}
    >
      <div className="flex items-center pr-0.5">
        <button
          type="button"
          {...drag}
          onClick={() => select(at)}
          className="flex h-6 min-w-0 flex-1 select-none items-center gap-1.5 whitespace-nowrap px-1.5 data-dragging:opacity-40"
        >
          <span className="truncate font-semibold">{labels.truck(truck)}</span>{" "}
          <span className="text-muted">Trip {trip + 1}</span>
          {isLocked && <LockMark label="Trip locked" />}
          {report.brokeDown ? <Badge tone="warn">Broke down</Badge> : !isMovable && <Badge tone="accent">Left</Badge>}{" "}
          <span className="ml-auto pl-2 text-muted text-xs">
            {labels.window(report.start, report.end)} · {formatKm(report.km)}
          </span>
        </button>
        <ActionsMenu name={name} kind="trip" {...at} />
      </div>
      {(driver || build.loadsAt) && (
        <p className="-mt-1 truncate px-1.5 text-muted text-xs">
          {[driver && labels.driver(driver), build.loadsAt && `Loads at ${labels.site(report.terminal)}`]
            .filter(Boolean)
            .join(" · ")}
        </p>
      )}
      <div className="px-1.5">
        <Tanker trip={report} labels={labels} time={time} colour={labels.truckColour(truck)} stop={selectedStop} />
        <p className="-mt-2 mr-16 ml-20 truncate text-center text-2xs text-muted">
          {formatLitres(report.litres)} · {formatPercent(report.fill)} full · {formatKg(report.kg)}
        </p>
      </div>
      <ol aria-label="Stops">
        {report.stops.map((stop, index) => (
          <StopRow key={index} labels={labels} at={{ ...at, stop: index }} stop={stop} />
        ))}
      </ol>
      {isSelected && (
        <AxleLoads
          truck={build}
          trip={report}
          siteName={labels.site}
          productColour={labels.productColour}
          className="grid-cols-2 px-1.5 pt-1"
        />
      )}
      {faults.map((message) => (
        <p key={message} className="mx-1.5 rounded bg-bad-soft px-2 py-1 text-bad text-xs">
          {message}
        </p>
      ))}
    </article>
  );
});

/** Every trip of the day, as it is loaded and as it is driven. */
export function LoadsPanel({ view }: { view: Judged }) {
  const selection = usePlanStore((state) => state.selection);
  const trips = useMemo(() => {
    const routes = routesByTruck(view.evaluation);
    return view.problem.trucks
      .flatMap(({ id }) => routes.get(id) ?? [])
      .flatMap(({ truck, driver, trips }) =>
        trips.map((report, trip) => ({ truck: truck.id, driver: driver?.id, trip, report, build: truck })),
      );
  }, [view]);
  if (trips.length === 0) {
    return (
      <EmptyState icon={TruckIcon} title="No truck is loaded yet">
        Optimise, or drag orders from the Shortfall panel on to the timeline.
      </EmptyState>
    );
  }
  return (
    <LongList
      label="Trips"
      items={trips}
      keyOf={({ truck, driver, trip }) => `${trip} ${truck} ${driver}`}
      heightOf={({ report, driver, build }) =>
        (driver || build.loadsAt ? 139 : 123) +
        report.stops.reduce((height, stop) => height + 8 + 16 * stop.deliveries.length, 0)
      }
      reveal={trips.findIndex(
        ({ truck, driver, trip }) =>
          truck === selection.truck && driver === (selection.driver ?? driver) && trip === (selection.trip ?? 0),
      )}
    >
      {(trip) => <TripCard labels={labelsOf(view.problem)} {...trip} />}
    </LongList>
  );
}
