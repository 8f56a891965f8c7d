import { LEAST_LITRES } from "../../../domain/loading/tolerance";
import type { FuelDay } from "../../../domain/routing/day";
import type { Demand } from "../../../domain/routing/demand";
import { Visit } from "../../../domain/routing/visit";
import { SETTINGS } from "../settings";
import { Neighbours } from "./neighbours";

/** The orders that are still to be planned, by station, each with the visit that would deliver it whole. */
export class OrderBook {
  readonly open: Demand[];
  /** Whether the day is so small that every cut of an order is tried, so that the plan is the true optimum. */
  readonly tiny: boolean;
  readonly stations: number[];
  readonly neighbours: Neighbours;
  /** By site index. */
  readonly demandsAt: Demand[][];
  /** By site index: one visit for all that the station still lacks. */
  readonly stationVisit: Visit[] = [];
  /** By order index: one visit for all that the order still lacks. */
  readonly orderVisit: Visit[] = [];

  constructor(day: FuelDay) {
    this.open = day.demands.filter(
      ({ closed, litres, committedLitres }) => !closed && litres - committedLitres >= LEAST_LITRES,
    );
    this.tiny = this.open.length <= SETTINGS.step.tinyDayOrders;
    this.demandsAt = day.places.map(() => []);
    for (const demand of this.open) {
      const site = demand.place.index;
      const visit = Visit.of(demand, demand.litres - demand.committedLitres);
      this.demandsAt[site].push(demand);
      this.orderVisit[demand.index] = visit;
      this.stationVisit[site] = this.stationVisit[site]?.joinedBy(visit) ?? visit;
    }
    this.stations = day.places.map(({ index }) => index).filter((site) => this.demandsAt[site].length > 0);
    this.neighbours = new Neighbours(day.distances, this.stations);
  }
}
