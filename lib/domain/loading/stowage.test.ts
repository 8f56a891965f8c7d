import { expect, test } from "vitest";
import { combinations } from "../../../testing/brute-force/loads";
import { lineDay } from "../../../testing/line-day";
import { times } from "../../../testing/random-problem";
import { Random } from "../../engine/search/random";
import { evaluateRoute } from "../evaluate";
import { routeBuilder } from "../routing/build-route";
import { LinearProgram } from "./linear-program";

test("a linear programme finds its least, and keeps out of a band", () => {
  const solved = (band) => {
    const program = new LinearProgram();
    program.begin();
    const [x, y] = [program.variable(0, 10, 0), program.variable(0, 10, 0)];
    const sumOf = (lower, upper, a, b) => {
      const row = program.row(lower, upper);
      program.add(x, a);
      program.add(y, b);
      return row;
    };
    sumOf(8, 8, 1, 1);
    program.forbid(sumOf(0, 5, 1, 0), ...band);
    return [program.solve(sumOf(-Infinity, Infinity, 1, 3)), ...program.solution];
  };
  expect(solved([0, 0])).toEqual([14, 5, 3]);
  expect(solved([2, 6])).toEqual([20, 2, 6]);
  expect(solved([-1, 6])).toEqual([Infinity]);
});

const STEP = 1000;

/** Every way to spread each order over three compartments, in steps. */
const spreads = (litres) =>
  combinations(times(2, () => times(litres / STEP + 1, (steps) => steps * STEP)))
    .map(([a, b]) => [a, b, litres - a - b])
    .filter((spread) => spread[2] >= 0);

test("the loader finds a safe load whenever trying every spread does, with overhanging compartments", () => {
  const random = new Random(3);
  const found = { safe: 0, unsafe: 0 };
  for (let trial = 0; trial < 120; trial++) {
    const compartments = times(3, () => ({
      litres: STEP * (3 + random.below(3)),
      minLitres: random.pick([undefined, 2000]),
      avoid: random.pick([undefined, undefined, [1000, 3000]]),
    }));
    const axles = [
      { emptyKg: 2000, minKg: 2000, maxKg: 3000 + 500 * random.below(5), shares: [0.9, 0.4, -0.2] },
      { emptyKg: 2000, maxKg: 3500 + 500 * random.below(5), shares: [0.1, 0.6, 1.2] },
    ];
    const orders = ["A", "B"].map((station) => ({
      station,
      product: random.pick(["diesel", "95"]),
      litres: STEP * (1 + random.below(4)),
    }));
    const day = lineDay({ trucks: [{ compartments, axles, metered: random.chance(0.6) }], orders });
    const route = routeBuilder(day)("T1", [day.orders.map(({ id, litres }) => ({ order: id, litres }))]);
    const isValid = (tried) => evaluateRoute(day, tried).broken.length === 0;
    const [trip] = route.trips;
    const exists = combinations(orders.map(({ litres }) => spreads(litres))).some((spread) => {
      const dropsAt = (at) =>
        spread[at]
          .map((litres, compartment) => ({ order: `o${at + 1}`, compartment, litres }))
          .filter(({ litres }) => litres > 0);
      return isValid({
        ...route,
        trips: [{ ...trip, stops: trip.stops.map((stop, at) => ({ ...stop, drops: dropsAt(at) })) }],
      });
    });
    if (exists) expect(isValid(route), JSON.stringify(day)).toBe(true);
    found[isValid(route) ? "safe" : "unsafe"]++;
  }
  expect(Math.min(found.safe, found.unsafe)).toBeGreaterThan(20);
});
