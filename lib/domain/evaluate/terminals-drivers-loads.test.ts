import { describe, expect, test } from "vitest";
import { smallDayParts } from "../../../testing/small-day";
import { parseProblem } from "../model/problem";
import { evaluate } from "./";

const set = Object.assign;
const driver = (id, more = {}) => ({ id, terminal: "depot", shift: [0, 1440], ...more });

function withYard(day) {
  // 40 km from the depot, and 30 km from Birch.
  day.problem.sites.push({ id: "home", x: 0, y: 40 });
  set(day.truck, { terminal: "home", loadsAt: ["depot"] });
  day.trip.terminal = "depot";
}

/** Alder's diesel goes on a route of its own, which loads at `start` and takes 84 minutes. */
function withSecondRoute(day, truck, start, who?) {
  day.trip.stops.shift();
  day.atBirch.start = 430;
  const stops = [{ ...day.atAlder, start: start + 44 }];
  day.plan.routes.push({ truck, driver: who, trips: [{ start, stops }] });
}

function withTwoShifts(day, start = 490) {
  day.problem.drivers = [driver("Ann"), driver("Bo")];
  day.route.driver = "Ann";
  day.truck.maxTrips = 2;
  withSecondRoute(day, "T1", start, "Bo");
}

function withDriver(day, more) {
  day.problem.drivers = [driver("Ann", more)];
  day.route.driver = "Ann";
}

// Compartment 1 holds 4,200 kg and then 2,520 kg; compartment 2 holds 2,250 kg until Birch.
const axle = (more) => [{ name: "steer", emptyKg: 4000, maxKg: 9000, shares: [0.5, -0.2], ...more }];

describe("a plan breaks", () => {
  test.each(
    [
      [
        (d) => set(d.truck.compartments[1], { products: ["diesel"] }),
        "T1, trip 1: compartment 2 is kept for Diesel, but is given Petrol.",
      ],
      [
        (d) => set(d.truck.compartments[0], { litres: 9000, minLitres: 6000 }),
        "T1, trip 1: compartment 1 is loaded with 5,000 L, but takes nothing or at least 6,000 L.",
      ],
      [
        (d) => set(d.truck.compartments[0], { avoid: [1000, 4000] }),
        "T1, trip 1: leaves Alder with 3,000 L in compartment 1, which must not be driven between 1,000 L and 4,000 L.",
      ],
      [
        (d) => set(d.truck, { axles: axle({ maxKg: 5600 }) }),
        "T1, trip 1: leaves Depot with 5,650 kg on axle “steer”, which may bear 5,600 kg.",
      ],
      [
        (d) => set(d.truck, { axles: axle({ shares: [0.2, -0.3], minKg: 3900 }) }),
        "T1, trip 1: leaves Alder with 3,829 kg on axle “steer”, which needs at least 3,900 kg.",
      ],
      [(d) => set(d.truck, { loadsAt: ["alder"] }), "T1, trip 1: may not load at Depot."],
      [(d) => set(d.depot, { supply: [{ product: "diesel" }] }), "T1, trip 1: loads Petrol at Depot, which has none."],
      [
        (d) => set(d.depot, { supply: [{ product: "diesel", litres: 4999 }, { product: "petrol" }] }),
        "5,000 L of Diesel are lifted at Depot, where the allocation is 4,999 L.",
      ],
      [
        (d) => {
          withYard(d);
          d.truck.shift = [330, 900];
        },
        "T1, trip 1: must leave at 05:20, 10 min before its shift starts at 05:30.",
      ],
      [
        (d) => {
          d.depot.bays = 1;
          d.problem.trucks.push({ ...d.truck, id: "T2" });
          withSecondRoute(d, "T2", 377);
        },
        "T2, trip 1: loads at Depot at 06:17, when its one bay is taken.",
      ],
      [(d) => set(d.problem, { drivers: [driver("Ann")] }), "T1: has no driver."],
      [(d) => set(d.route, { driver: "Ann" }), "T1: is driven by Ann, but there is no such driver."],
      [(d) => withDriver(d, { trucks: [] }), "T1 (Ann): may not be driven by Ann."],
      [(d) => withDriver(d, { terminal: "alder" }), "T1 (Ann): may not be driven by Ann."],
      [
        (d) => withDriver(d, { shift: [0, 500] }),
        "T1 (Ann): is back at 08:40, 20 min after the shift of Ann ends at 08:20.",
      ],
      [(d) => withDriver(d, { maxMinutes: 150 }), "T1 (Ann): Ann works 10 min over their limit of 2 h 30 min."],
      [(d) => withDriver(d, { maxDrivingMinutes: 115 }), "T1 (Ann): Ann drives 5 min over their limit of 1 h 55 min."],
      [
        (d) => withDriver(d, { rest: { afterDrivingMinutes: 100, minutes: 45 } }),
        "T1 (Ann), trip 1: drives 2 h without a rest by Depot, but must rest after 1 h 40 min.",
      ],
      [(d) => withTwoShifts(d, 480), "T1 (Bo): leaves at 08:00, but is not back from its other route until 08:10."],
      [
        (d) => {
          withTwoShifts(d);
          d.truck.maxTrips = 1;
        },
        "T1: makes 2 trips, but may make 1.",
      ],
      [
        (d) => {
          withTwoShifts(d);
          d.truck.maxKm = 150;
        },
        "T1: drives 160 km, but may drive 150 km.",
      ],
      [
        (d) => {
          withTwoShifts(d);
          d.plan.routes[1].driver = "Ann";
        },
        "Ann has two routes.",
      ],
      [
        (d) => {
          d.problem.clockChange = { at: 120, by: 60 };
          d.truck.shift = [0, 500];
        },
        "T1: is back at 09:40, 20 min after its shift ends at 09:20.",
      ],
    ].map(([change, message]) => [message, change]),
  )("%s", (message, change) => {
    const day = smallDayParts();
    change(day);
    expect(evaluate(day.problem, day.plan).broken.map((broken) => broken.message)).toEqual([message]);
  });
});

test("a truck that sleeps at a yard pays for the way to its terminal and home, and for its fuel", () => {
  const day = smallDayParts();
  withYard(day);
  day.truck.cost = { perHour: 60 };
  day.depot.supply = [
    { product: "diesel", litres: 5000, pricePerLitre: 0.01 },
    { product: "petrol", pricePerLitre: 0.02 },
  ];
  const { broken, costParts, routes, lifted } = evaluate(day.problem, day.plan);
  expect(broken).toEqual([]);
  // 40 km to the depot, 70 km to Birch and 30 km home: from 05:20 to 08:20.
  expect(routes[0]).toMatchObject({ start: 320, end: 500, km: 140, trips: [{ terminal: "depot", km: 140 }] });
  expect(costParts).toMatchObject({ distance: 140, hours: 180, fuel: 110 });
  expect(lifted[0]).toEqual({
    terminal: "depot",
    product: "diesel",
    litres: 5000,
    allocation: 5000,
    pricePerLitre: 0.01,
  });
});

test("two shifts on one truck pay for the truck once, and for each driver", () => {
  const day = smallDayParts();
  withTwoShifts(day);
  day.truck.cost = { fixed: 100, perKm: 0 };
  day.problem.drivers[1].cost = { fixed: 7, perHour: 60 };
  day.problem.drivers[1].tags = ["pass"];
  day.alder.requires = ["pass"];
  const { broken, summary, routes } = evaluate(day.problem, day.plan);
  expect(broken).toEqual([]);
  expect(summary).toMatchObject({ cost: 100 + 7 + 84, trucks: 1, trips: 2 });
  expect(routes.map(({ cost }) => cost)).toEqual([100, 91]);
});

test("a bay is free the moment a loading ends, and the ends of a surge band may be driven", () => {
  const day = smallDayParts();
  day.depot.bays = 1;
  day.truck.compartments[0].avoid = [2000, 3000];
  day.problem.trucks.push({ ...day.truck, id: "T2" });
  withSecondRoute(day, "T2", 378);
  expect(evaluate(day.problem, day.plan).broken).toEqual([]);
});

test("axle loads are given for each leg", () => {
  const day = smallDayParts();
  day.truck.axles = axle({});
  expect(evaluate(day.problem, day.plan).routes[0].trips[0].axleKg).toEqual([[5650], [4810], [4000]]);
});

test.each([
  [(d) => set(d.truck, { loadsAt: ["nowhere"] }), "loadsAt[0]"],
  [(d) => set(d.truck, { axles: axle({ shares: [1] }) }), "needs one for each of the 2 compartments"],
  [(d) => set(d.truck.compartments[0], { avoid: [9, 1] }), "below its start"],
  [(d) => set(d.depot, { supply: [{ product: "diesel" }, { product: "diesel" }] }), "is listed twice"],
  [(d) => withDriver(d, { trucks: ["T9"] }), '"T9" is not the id of any of the trucks'],
])("a problem is refused: %#", (change, message) => {
  const day = smallDayParts();
  change(day);
  expect(() => parseProblem(day.problem)).toThrow(message);
});
