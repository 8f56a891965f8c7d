import { describe, expect, test } from "vitest";
import { lineDay } from "../../../../testing/line-day";
import { evaluate } from "../../../domain/evaluate";
import { runSearch } from "../../search/run";
import { createEngine } from "../engine";

/** Thirty stations a kilometre apart, so one trip to them all is 60 km. Leaving them all costs 450. */
function street(terms, order) {
  const stations = Array.from({ length: 30 }, (_, at) => ({ id: `S${at + 1}`, x: at + 1, y: 0 }));
  const day = lineDay({
    prices: { shortLitre: order.outsourcePrice ? 10 : 0.15, unevenLitre: 0 },
    orders: stations.map(({ id }) => ({ station: id, litres: 100, ...order })),
    ...terms,
  });
  return { ...day, sites: [day.sites[0], ...stations] };
}

async function solved(day, start?) {
  const plan = await runSearch(createEngine(day, { start }), { iterations: 1500 });
  const { broken, summary } = evaluate(day, plan);
  expect(broken).toEqual([]);
  return { plan, ...summary };
}

describe.each([
  ["a truck", (cost) => ({ trucks: [{ cost: { fixed: cost } }] })],
  ["a trip", (cost) => ({ trucks: [{ maxTrips: 3, cost: { perTrip: cost } }] })],
  ["a driver", (cost) => ({ drivers: [{ id: "P", terminal: "T", shift: [0, 600], cost: { fixed: cost } }] })],
])("%s that no single order pays for", (_, costing) => {
  test.each([
    ["a shortfall", {}],
    ["a carrier", { outsourcePrice: 15 }],
  ])("goes out when all of them make it cheaper than %s, and stays at home when not", async (_, order) => {
    const out = await solved(street(costing(300), order));
    expect(out.cost).toBeCloseTo(360);
    const atHome = await solved(street(costing(400), order), out.plan);
    expect(atHome.cost).toBeCloseTo(450);
    expect(atHome.trips).toBe(0);
  });
});
