import clsx from "clsx";
import { Check, ChevronRight, Circle, CloudOff, Fuel, type LucideIcon, X } from "lucide-react";
import { formatLitres } from "@/lib/client/format";
import { isOpen } from "@/lib/domain/driver/next-action";
import type { DriverReport } from "@/lib/domain/driver/report";
import type { WorkDay, WorkTrip } from "@/lib/domain/driver/work";
import { sum } from "@/lib/domain/evaluate/context";
import { truckText } from "@/lib/domain/model/words";
import type { Today } from "./parts";

/** A stop to take out of turn, or a stop or a load to correct. */
export type Choice = { trip: string; stop?: string; isCorrection: boolean };

function Line({
  icon,
  title,
  line,
  isUnsent,
  onClick,
}: {
  icon: LucideIcon;
  title: string;
  line: string;
  isUnsent: boolean;
  onClick?: () => void;
}) {
  const Icon = isUnsent ? CloudOff : icon;
  return (
    <li className="border-t">
      <button
        type="button"
        disabled={!onClick}
        onClick={onClick}
        className="flex w-full items-center gap-2 px-3 py-2 text-left"
      >
        <Icon
          aria-hidden
          className={clsx("size-4 shrink-0", isUnsent ? "text-warn" : icon === Check ? "text-good" : "text-muted")}
        />
        <span className="wrap-anywhere min-w-0 flex-1 font-semibold">
          {title}{" "}
          <span className="block font-normal text-muted text-xs">
            {line} {isUnsent && <span className="font-semibold text-warn">Not sent yet</span>}
          </span>
        </span>
        {onClick && <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />}
      </button>
    </li>
  );
}

interface TripListProps {
  work: WorkDay;
  current?: WorkTrip;
  unsent: DriverReport[];
  clock: Today["clock"];
  onChoose(choice: Choice): void;
}

export function TripList({ work, current, unsent, clock, onChoose }: TripListProps) {
  const mayChoose = !work.isClosed && !work.news;
  return work.trips.map((trip, index) => {
    const own = unsent.filter((report) => "trip" in report && report.trip === trip.id && report.day === work.day);
    const isLoaded = trip.state !== "planned";
    const chooser = (isAllowed: boolean, choice: Omit<Choice, "trip">) =>
      mayChoose && isAllowed ? () => onChoose({ trip: trip.id, ...choice }) : undefined;
    return (
      <section key={trip.id} aria-label={`Trip ${index + 1}`} className="rounded-2xl border bg-surface">
        <h2 className="px-3 py-1.5 font-semibold text-muted text-xs">
          Trip {index + 1} · {truckText({ id: trip.truck })}
        </h2>
        <ol>
          <Line
            icon={isLoaded ? Check : Fuel}
            title={trip.terminal.name}
            line={`${isLoaded ? "Loaded" : `${clock(trip.start)} · load`} ${formatLitres(sum(trip.load, ({ lifted, litres }) => lifted ?? litres))}`}
            isUnsent={own.some(({ kind }) => kind === "loaded" || kind === "left")}
            onClick={chooser(isLoaded, { isCorrection: true })}
          />
          {trip.stops.map((stop) => {
            const isDone = stop.state === "done";
            const litres = formatLitres(sum(stop.orders, ({ delivered, litres }) => delivered ?? litres));
            return (
              <Line
                key={stop.id}
                icon={isDone ? Check : isOpen(stop) ? Circle : X}
                title={stop.place.name}
                line={
                  isDone
                    ? `Delivered ${litres}`
                    : isOpen(stop)
                      ? `${clock(stop.expected)} · ${litres}`
                      : "Called off. Do not deliver."
                }
                isUnsent={own.some((report) => "stop" in report && report.stop === stop.id)}
                onClick={chooser(isDone || (isOpen(stop) && isLoaded && trip === current && !trip.isOutOfService), {
                  stop: stop.id,
                  isCorrection: isDone,
                })}
              />
            );
          })}
        </ol>
      </section>
    );
  });
}
