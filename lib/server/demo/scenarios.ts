import { buildOf } from "../../domain/scenarios/catalogue";
import type { Change, ScenarioInput, TruckBuild } from "../../domain/scenarios/scenario";
import { saveTruckType } from "../company/truck-types";
import { addOrders } from "../orders/orders";
import { saveScenario } from "../scenarios/scenarios";
import { DEMO_TERMINALS, DEMO_TRUCKS, PETROL_95 } from "./fleet";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";
import { DEMO_STATIONS } from "./stations";

const [SOUTH, NORTH] = DEMO_TERMINALS.map(({ id }) => id);
const [artic, , rigid, , , lastRigid, small] = DEMO_TRUCKS;

const LARGE: TruckBuild = {
  ...buildOf(artic),
  name: "Large artic",
  compartments: [10_000, 8000, 7000, 6000, 5000].map((litres) => ({ litres })),
  chassis: undefined,
  payloadKg: 28_500,
  cost: { ...artic.cost, fixed: 205, perKm: 1.5 },
};
const CATALOGUE = [
  LARGE,
  { ...buildOf(artic), name: "Artic" },
  { ...buildOf(rigid), name: "Rigid" },
  { ...buildOf(small), name: "Small" },
];

// The demands and the three fleets of "a fuel truck dispatch system" (International Journal of Computers, Systems and
// Signals 6(1), 2005), put on the demo's stations. They have a day of their own, far from any real one.
const PAPER_DAY = "2005-06-01";
const PAPER_DEMANDS = [
  3200, 3000, 3400, 2600, 2200, 2800, 1600, 2600, 2200, 1600, 1600, 1800, 1200, 2000, 1400, 1800, 1000, 1800, 2200,
  1600, 1600, 2400, 2200, 1200, 1800, 1800, 1600, 1800, 1600,
];
const PAPER_FLEETS = {
  loose: [15_000, 14_000, 13_000, 12_000, 11_000],
  tight: [13_000, 12_000, 12_000, 11_500, 10_500],
  "under capacity": [13_000, 12_000, 11_000, 10_000, 9000],
};

function paperScenario([name, sizes]: [string, number[]]): ScenarioInput {
  const trucks = sizes.map((litres): Change => {
    const truck = {
      name: "Tanker",
      compartments: [{ litres }],
      shift: small.shift,
      tags: small.tags,
      cost: small.cost,
    };
    return { kind: "add-trucks", count: 1, terminal: SOUTH, truck };
  });
  return {
    name: `The 2005 study: ${name}`,
    days: { from: PAPER_DAY, to: PAPER_DAY },
    changes: [{ kind: "remove-trucks" }, ...trucks],
  };
}

const SCENARIOS: ScenarioInput[] = [
  { name: "Sell a rigid", changes: [{ kind: "remove-trucks", trucks: [lastRigid.id] }] },
  { name: "Buy a large artic", changes: [{ kind: "add-trucks", count: 1, terminal: SOUTH, truck: LARGE }] },
  { name: "Demand up a tenth", changes: [{ kind: "scale-demand", percent: 110 }] },
  { name: "Close Senoko", changes: [{ kind: "close-terminal", terminal: NORTH, moveTo: SOUTH }] },
  { name: "No fuel at Senoko", changes: [{ kind: "shut-rack", terminal: NORTH }] },
  { name: "Allocations cut by a fifth", changes: [{ kind: "allocation", percent: 80 }] },
  { name: "Pandan 2 cents dearer", changes: [{ kind: "rack-prices", terminal: SOUTH, perLitre: 0.02 }] },
  { name: "A night shift", changes: [{ kind: "night-shift", terminal: SOUTH, count: 2, shift: [17 * 60, 27 * 60] }] },
  ...Object.entries(PAPER_FLEETS).map(paperScenario),
];

/** Scenarios to try, and a catalogue to right-size from. */
export const scenariosPart: DemoPart = {
  async load(tx) {
    // The study has no delivery windows, so these orders have an empty one of their own.
    const orders = PAPER_DEMANDS.map((litres, index) => {
      return { day: PAPER_DAY, station: DEMO_STATIONS[index].id, product: PETROL_95, litres, window: {} };
    });
    await addOrders(orders, { by: DEMO_AUTHOR, source: "typed" }, tx);
    for (const [index, scenario] of SCENARIOS.entries()) {
      await saveScenario({ ...scenario, id: `${DEMO_PREFIX}scenario-${index + 1}` }, DEMO_AUTHOR, tx);
    }
    for (const [index, type] of CATALOGUE.entries()) {
      await saveTruckType({ ...type, id: `${DEMO_PREFIX}type-${index + 1}` }, DEMO_AUTHOR, tx);
    }
  },

  async clear(tx) {
    const where = { id: { startsWith: DEMO_PREFIX } };
    await tx.scenario.deleteMany({ where });
    await tx.truckType.deleteMany({ where });
  },
};
