import clsx from "clsx";
import { sum } from "@/lib/domain/evaluate/context";
import type { TripReport } from "@/lib/domain/evaluate/report";
import type { Truck } from "@/lib/domain/model/fuel";
import { TruckSide } from "./truck-side";

interface AxleLoadsProps {
  truck: Truck;
  trip: TripReport;
  siteName(id: string): string;
  productColour?(id: string): string;
  className: string;
}

/** The truck as it leaves the terminal, and then each stop. Nothing for a truck whose axles are not checked. */
export function AxleLoads({ truck, trip, siteName, productColour, className }: AxleLoadsProps) {
  if (!truck.axles?.length) return null;
  return (
    <ol aria-label="Axle loads" className={clsx("grid break-inside-avoid gap-x-4 gap-y-2", className)}>
      {trip.axleKg.map((axleKg, leg) => {
        const loads = trip.compartments.map(({ product, drops }) => ({
          litres: sum(drops, ({ stop, litres }) => (stop >= leg ? litres : 0)),
          colour: product && productColour?.(product),
        }));
        return (
          <li key={leg} className="min-w-0">
            <p className="truncate text-muted text-xs">
              {leg === 0 ? "As loaded" : `After ${leg}. ${siteName(trip.stops[leg - 1].station)}`}
            </p>
            <TruckSide truck={truck} loads={loads} axleKg={axleKg} />
          </li>
        );
      })}
    </ol>
  );
}
