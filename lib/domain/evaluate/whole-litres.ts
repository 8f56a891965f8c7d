import type { Drop, Route } from "../model/fuel-plan";

/** Rounds each part up or down, so that the parts add up to `total`. The largest fractions are rounded up. */
export function wholeLitres(parts: number[], total = Math.round(parts.reduce((all, part) => all + part, 0))): number[] {
  const whole = parts.map(Math.floor);
  const missing = total - whole.reduce((all, part) => all + part, 0);
  const byFraction = parts.map((_, index) => index).sort((a, b) => parts[b] - whole[b] - (parts[a] - whole[a]));
  for (const index of byFraction.slice(0, Math.max(0, missing))) whole[index]++;
  return whole;
}

/** Litres that flow from one point to another: day to trip, trip to compartment, on to an order, and back to the day. */
interface Flow {
  from: string;
  to: string;
  litres: number;
}

const NEARLY_WHOLE = 1e-6;
const isFractional = (litres: number) => Math.abs(litres - Math.round(litres)) > NEARLY_WHOLE;

export const hasFraction = (route: Route) =>
  route.trips.some((trip) => trip.stops.some((stop) => stop.drops.some((drop) => isFractional(drop.litres))));

/** Walks along fractional flows until it meets its own path. Returns that loop, or the last flow of a dead end. */
function loopFrom(first: Flow, flowsAt: Map<string, Set<Flow>>): { flow: Flow; sign: number }[] {
  const path = [];
  const reachedAt = new Map<string, number>();
  let point = first.from;
  let flow: Flow | undefined = first;
  while (flow) {
    reachedAt.set(point, path.length);
    const sign = flow.from === point ? 1 : -1;
    path.push({ flow, sign });
    point = sign > 0 ? flow.to : flow.from;
    if (reachedAt.has(point)) return path.slice(reachedAt.get(point));
    const [one, another]: Iterable<Flow> = flowsAt.get(point) ?? [];
    flow = one === flow ? another : one;
  }
  return path.slice(-1);
}

/**
 * As much flows out of each point as into it, so fractional flows form loops. Shifting litres round a loop keeps that
 * balance, and is done until one of its flows is whole. No flow passes the next whole number.
 */
function roundFlows(flows: Flow[]) {
  const fractional = flows.filter((flow) => isFractional(flow.litres));
  const flowsAt = new Map<string, Set<Flow>>();
  for (const flow of fractional)
    for (const point of [flow.from, flow.to]) flowsAt.set(point, (flowsAt.get(point) ?? new Set()).add(flow));

  for (const first of fractional) {
    while (isFractional(first.litres)) {
      const loop = loopFrom(first, flowsAt);
      let [forwards, backwards] = [1, 1];
      for (const { flow, sign } of loop) {
        const toCeiling = Math.ceil(flow.litres) - flow.litres;
        forwards = Math.min(forwards, sign > 0 ? toCeiling : 1 - toCeiling);
        backwards = Math.min(backwards, sign > 0 ? 1 - toCeiling : toCeiling);
      }
      for (const { flow, sign } of loop) {
        flow.litres += sign * (forwards <= backwards ? forwards : -backwards);
        if (!isFractional(flow.litres)) for (const point of [flow.from, flow.to]) flowsAt.get(point)?.delete(flow);
      }
    }
  }
}

/**
 * Whole litres for each drop, such that every compartment, trip and order, and the day, is also within a litre of its
 * true sum. So a full compartment stays full, and an order that is met stays met.
 */
export function wholeDrops(routes: Route[]): (drop: Drop) => number {
  if (!routes.some(hasFraction)) return (drop) => Math.round(drop.litres);

  const ofDrops = new Map<Drop, Flow>();
  const ofSums = new Map<string, Flow>();
  const add = (from: string, to: string, litres: number) => {
    const key = `${from} > ${to}`;
    ofSums.set(key, { from, to, litres: litres + (ofSums.get(key)?.litres ?? 0) });
  };
  for (const [index, trip] of routes.flatMap((route) => route.trips).entries()) {
    for (const drop of trip.stops.flatMap((stop) => stop.drops)) {
      const [compartment, order] = [`compartment ${index}.${drop.compartment}`, `order ${drop.order}`];
      ofDrops.set(drop, { from: compartment, to: order, litres: drop.litres });
      add("terminal", `trip ${index}`, drop.litres);
      add(`trip ${index}`, compartment, drop.litres);
      add(order, "day", drop.litres);
      add("day", "terminal", drop.litres);
    }
  }
  roundFlows([...ofDrops.values(), ...ofSums.values()]);
  return (drop) => Math.round((ofDrops.get(drop) ?? drop).litres);
}
