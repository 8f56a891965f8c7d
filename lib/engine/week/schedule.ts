import { TOLERANCE } from "../../domain/loading/tolerance";
import { MINUTES_IN_DAY } from "../../domain/model/clock";
import { Bays } from "../../domain/routing/bays";
import type { Others, Reservation } from "../../domain/routing/booking";
import type { DaySite } from "../../domain/routing/day-site";
import { buildRoute, LATEST_END, type Route, type Stop, type Trip } from "./route";
import { type Fill, withFill } from "./tank";
import type { Duty, Station, Week } from "./week";

/** What a station gets in the week, and what that costs in stock and shortfall. */
export interface Service {
  readonly stops: readonly Stop[];
  /** By tank. */
  readonly fills: readonly (readonly Fill[])[];
  readonly cost: number;
}

const shifted = ({ leaves, back, loadings }: Reservation, days: number, before = 0, after = 0): Reservation => ({
  leaves: leaves + days * MINUTES_IN_DAY - before,
  back: back + days * MINUTES_IN_DAY + after,
  loadings,
});

/** The week's routes, changed in place. A step changes routes, and then commits or rolls back. */
export class Schedule {
  /** By day and slot. */
  readonly routes: (Route | undefined)[][];
  /** By station. */
  readonly services: Service[];
  /** By quota. */
  readonly lifted: number[];
  cost = 0;
  /** By day and truck: the routes that have it. */
  private readonly turns: Route[][][];
  private readonly bays: Bays[];
  private readonly undoRoutes: [Duty, Route | undefined][] = [];
  private readonly undoServices: [Station, Service][] = [];
  private committedCost = 0;

  private changeCost = (_station: Station, _stops: readonly Stop[]) => 0;

  constructor(readonly week: Week) {
    this.routes = week.days.map(() => new Array(week.slots).fill(undefined));
    this.turns = week.days.map(() => week.problem.trucks.map(() => []));
    this.bays = week.days.map(() => new Bays());
    this.lifted = week.quotas.map(() => 0);
    this.services = week.stations.map((station) => this.serviceOf(station, []));
    this.cost = this.services.reduce((all, { cost }) => all + cost, 0);
    this.commit();
  }

  routeOf({ day, slot }: Duty): Route | undefined {
    return this.routes[day][slot];
  }

  /** The other routes of a duty's truck on its day. */
  sharersOf({ day, truck, slot }: Duty): readonly Route[] {
    const turns = this.turns[day][truck];
    return turns.length === 0 ? turns : turns.filter(({ duty }) => duty.slot !== slot);
  }

  tripsLeft(duty: Duty): number {
    let left = duty.type.maxTrips;
    for (const { trips } of this.turns[duty.day][duty.truck]) left -= trips.length;
    return left;
  }

  /** How much more of a product may be lifted at a terminal on a day. */
  supplyLeft(day: number, terminal: DaySite, product: number): number {
    let left = Infinity;
    if (this.lifted.length === 0) return left;
    for (const quota of this.week.days[day].quotas.get(terminal.index)?.[product] ?? [])
      left = Math.min(left, quota.litres - this.lifted[quota.index]);
    return left;
  }

  /** Gives a duty these trips, if they can be driven. Stations are told by `serve`. */
  drive(duty: Duty, trips: readonly Trip[]): boolean {
    const route = trips.length === 0 ? undefined : buildRoute(this.week, duty, trips, this.othersOf(duty));
    if (route === null) return false;
    if (route) {
      let [km, count] = [route.km, trips.length];
      for (const other of this.sharersOf(duty)) [km, count] = [km + other.km, count + other.trips.length];
      if (km > duty.type.maxKm + TOLERANCE || count > duty.type.maxTrips) return false;
    }
    this.undoRoutes.push([duty, this.routeOf(duty)]);
    this.put(duty, route);
    return true;
  }

  /** Tells a station that a stop has gone, or come, or both. False if a tank might then overflow. */
  serve(station: Station, gone: readonly Stop[], added?: Stop): boolean {
    const before = this.services[station.index];
    const stops = before.stops.filter((stop) => !gone.includes(stop));
    if (added) stops.push(added);
    const service = this.serviceOf(station, stops);
    this.undoServices.push([station, before]);
    this.services[station.index] = service;
    this.cost += service.cost - before.cost;
    return !added?.portion || station.tanks.every((tank, at) => tank.takes(service.fills[at]));
  }

  /** The routes that this step has changed, as they are now. */
  changedRoutes(): Route[] {
    return [...new Set(this.undoRoutes.flatMap(([duty]) => this.routeOf(duty) ?? []))];
  }

  changedStations(): Station[] {
    return this.undoServices.map(([station]) => station);
  }

  /** From now on a station's stops also cost what this says: how far they are from an earlier plan's. */
  priceChanges(changeCost: (station: Station, stops: readonly Stop[]) => number): void {
    this.changeCost = changeCost;
    for (const station of this.week.stations) this.serve(station, []);
  }

  /** A point in the step to roll back to. */
  mark() {
    return { routes: this.undoRoutes.length, services: this.undoServices.length, cost: this.cost };
  }

  rollBack(to = { routes: 0, services: 0, cost: this.committedCost }): void {
    for (const [duty, route] of this.undoRoutes.splice(to.routes).reverse()) this.put(duty, route);
    for (const [{ index }, service] of this.undoServices.splice(to.services).reverse()) this.services[index] = service;
    this.cost = to.cost;
  }

  commit(): void {
    this.undoRoutes.length = 0;
    this.undoServices.length = 0;
    this.committedCost = this.cost;
  }

  private serviceOf(station: Station, stops: readonly Stop[]): Service {
    let cost = this.changeCost(station, stops);
    const fills = station.tanks.map((tank, at) => {
      let its: readonly Fill[] = [];
      for (const { day, portion } of stops) {
        if (!portion || portion.litres[at] === 0) continue;
        const midnight = day * MINUTES_IN_DAY;
        its = withFill(its, {
          day,
          earliest: midnight + portion.earliest,
          latest: midnight + portion.latest,
          litres: portion.litres[at],
        });
      }
      cost += tank.costOf(its);
      return its;
    });
    for (const { demand } of station.orders) cost += demand.unservedCost(servedBy(stops, demand));
    return { stops, fills, cost };
  }

  private put(duty: Duty, route: Route | undefined): void {
    const before = this.routeOf(duty);
    if (before) this.account(before, -1);
    this.routes[duty.day][duty.slot] = route;
    if (route) this.account(route, 1);
  }

  private account(route: Route, sign: 1 | -1): void {
    const { day, slot, truck, type } = route.duty;
    const turns = this.turns[day][truck];
    if (sign < 0) turns.splice(turns.indexOf(route), 1);
    this.cost += sign * (route.cost + (turns.length === 0 ? type.truckFixed : 0));
    if (sign > 0) turns.push(route);

    for (const { terminal, visits } of this.lifted.length > 0 ? route.trips : []) {
      const quotas = this.week.days[day].quotas.get(terminal.index);
      for (const { demand, litres } of quotas ? visits.flatMap(({ deliveries }) => deliveries) : [])
        for (const { index } of quotas?.[demand.product] ?? []) this.lifted[index] += sign * litres;
    }

    if (!this.week.hasBays || !route.booking) return;
    for (const other of this.week.days.slice(Math.max(0, day - 1), day + 2)) {
      const shift = (day - other.index) * MINUTES_IN_DAY;
      const loadings = route.booking.loadings
        .map(({ terminal, from, to }) => ({
          terminal: other.fuel.places[terminal.index],
          from: from + shift,
          to: to + shift,
        }))
        .filter(({ from, to }) => to > 0 && from < LATEST_END);
      this.bays[other.index][sign > 0 ? "add" : "remove"](day * this.week.slots + slot, loadings);
    }
  }

  /** What a duty must leave to others: its truck, on the days around too, its driver's time off, and bays. */
  private othersOf(duty: Duty): Others | undefined {
    if (!this.week.isCrowded) return undefined;
    const { day, slot, truck, driver, offMinutes } = duty;
    const turns: Reservation[] = this.sharersOf(duty).flatMap(({ booking }) => booking ?? []);
    const reach = 1 + Math.ceil(offMinutes / MINUTES_IN_DAY);
    for (let other = Math.max(0, day - reach); other <= day + reach && other < this.routes.length; other++) {
      if (other === day) continue;
      for (const { booking } of this.turns[other][truck]) if (booking) turns.push(shifted(booking, other - day));
      const own = driver && this.routes[other][slot]?.booking;
      if (own) turns.push(shifted(own, other - day, offMinutes, offMinutes));
    }
    return { bays: this.bays[day], owner: day * this.week.slots + slot, turns };
  }
}

export function servedBy(stops: readonly Stop[], demand: Stop["firm"][number]["demand"]): number {
  let litres = 0;
  for (const { firm } of stops) for (const delivery of firm) if (delivery.demand === demand) litres += delivery.litres;
  return litres;
}
