import type { FuelProblem } from "../../../domain/model/fuel";
import type { Part, RuleName } from "../rules";
import { type Simplified, without } from "./edits";
import {
  loadingAtHome,
  withEveryRoad,
  withinFleet,
  withLikeCompartments,
  withLikeTrucks,
  withOneProduct,
  withOrdersInLoads,
  withoutDrivers,
  withStationsCut,
  withTruckForEachTrip,
} from "./reshape";

type Simplification = (day: FuelProblem) => Simplified;

const changing =
  (says: string, change: (day: FuelProblem) => FuelProblem): Simplification =>
  (day) => ({ day: change(day), says });
const dropping = (says: string, part: Part, ...fields: string[]) =>
  changing(says, (day) => without(day, part, ...fields));
const keeping = (says: string, keepTogether: FuelProblem["keepTogether"]) =>
  changing(says, (day) => ({ ...day, keepTogether }));

/**
 * How a day is rid of each rule. The type asks for a row for every one of `RULES`. Earlier rows go first, so those
 * that only free the plan come before those that reshape the fleet, and those that cut orders come last.
 */
export const SIMPLIFICATIONS: Record<RuleName, Simplification> = {
  drivers: withoutDrivers,
  otherTerminals: loadingAtHome,
  supply: dropping("Every terminal has every product, with no allocation and at one price.", "site", "supply"),
  bays: dropping("Any number of trucks can load at once.", "site", "bays"),
  allowedProducts: dropping("Compartments have no lists of allowed products.", "compartment", "products"),
  leastFills: dropping("Compartments have no least fill.", "compartment", "minLitres"),
  bands: dropping("A compartment may be driven part full, though the load would surge.", "compartment", "avoid"),
  axles: dropping("Axle loads are not checked.", "truck", "axles"),
  payload: dropping("Trucks have no weight limit.", "truck", "payloadKg"),
  unmetered: dropping("Every truck has a meter.", "truck", "metered"),
  singleProduct: dropping("Every truck may carry several products in a trip.", "truck", "singleProduct"),
  rests: dropping("Drivers take no rests.", "truck", "rest"),
  workingLimits: dropping(
    "Trucks have no shifts, and no limits on hours or distance.",
    "truck",
    "shift",
    "maxMinutes",
    "maxKm",
  ),
  windows: dropping("Orders have no time windows.", "order", "window"),
  softDueTimes: changing("Soft time windows have no due time.", (day) => ({
    ...day,
    orders: day.orders.map((order) =>
      order.window?.soft ? { ...order, window: { ...order.window, due: undefined } } : order,
    ),
  })),
  openingHours: dropping("Stations and terminals never close.", "site", "open"),
  releaseTimes: dropping("Every order is ready to load from the start.", "order", "readyAt"),
  minimumDrops: dropping("Orders have no minimum drop.", "order", "minLitres"),
  topUps: dropping("Top-ups count as much as other orders.", "order", "topUp"),
  outsourcing: dropping("No order can go to a carrier.", "order", "outsourcePrice", "carrier"),
  access: dropping("Any truck may enter any station.", "site", "requires"),
  missingRoads: withEveryRoad,
  wholeOrders: keeping("An order may be split among several stops.", "none"),
  oneVisit: keeping("A station's orders may come in separate visits.", "order"),
  timedOrdersApart: keeping("All of a station's orders come in one visit.", "station"),
  freeSplitting: keeping("Each order comes in one stop.", "order"),
  mixedFleet: withLikeTrucks,
  mixedLoads: withOneProduct,
  flexibleCompartments: withOneProduct,
  unlikeCompartments: withLikeCompartments,
  severalTrips: withTruckForEachTrip,
  oversizeOrders: withOrdersInLoads,
  oversizeStations: withStationsCut,
  shortage: withinFleet,
};
