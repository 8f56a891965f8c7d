import type { FuelPlan } from "../model/fuel-plan";
import { routeOf, withRoute } from "./draft";

/** All of a truck's routes. */
export function lockDay(plan: FuelPlan, truck: string, locked: boolean): FuelPlan {
  return withRoute(plan, truck, (route) => ({ ...route, locked: locked || undefined }));
}

export function lockTrip(plan: FuelPlan, truck: string, index: number, locked: boolean, driver?: string): FuelPlan {
  return withRoute(
    plan,
    truck,
    (route) => ({
      ...route,
      trips: route.trips.with(index, { ...route.trips[index], locked: locked || undefined }),
    }),
    driver ?? routeOf(plan, truck)?.driver,
  );
}

/** Locks orders to a truck, or with no truck frees them. */
export function lockOrders(plan: FuelPlan, orders: string[], truck?: string): FuelPlan {
  const others = plan.lockedOrders?.filter((lock) => !orders.includes(lock.order)) ?? [];
  return {
    ...plan,
    lockedOrders: truck === undefined ? others : [...others, ...orders.map((order) => ({ order, truck }))],
  };
}

export function countLocks({ routes, lockedOrders = [] }: FuelPlan): number {
  const locked = [...routes, ...routes.flatMap((route) => route.trips)].filter((part) => part.locked);
  return locked.length + lockedOrders.length;
}

export function withoutLocks(plan: FuelPlan): FuelPlan {
  const freed = <Part extends { locked?: boolean }>(part: Part) => ({ ...part, locked: undefined });
  const routes = plan.routes.map((route) => freed({ ...route, trips: route.trips.map(freed) }));
  return { ...plan, routes, lockedOrders: undefined };
}

/** What planning afresh must keep: the locked days, trips and orders, and nothing else. */
export function onlyLocked(plan: FuelPlan): FuelPlan {
  const routes = plan.routes
    .map((route) => (route.locked ? route : { ...route, trips: route.trips.filter((trip) => trip.locked) }))
    .filter((route) => route.trips.length > 0);
  return { ...plan, routes, outsourced: [] };
}
