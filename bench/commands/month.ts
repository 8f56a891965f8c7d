import type { Command } from "commander";
import { numberFrom, wholeNumberFrom } from "../../lib/cli/numbers";
import { evaluate } from "../../lib/domain/evaluate";
import { sum } from "../../lib/domain/evaluate/context";
import { runningCostOf } from "../../lib/domain/evaluate/figures";
import { followTank, minuteOfSelling, salesUntil } from "../../lib/domain/evaluate/week/tank";
import { MINUTES_IN_DAY } from "../../lib/domain/model/clock";
import type { Order } from "../../lib/domain/model/fuel";
import { dayOfWeek, resolveTank, type WeekPlan, type WeekProblem } from "../../lib/domain/model/week";
import { generateWeek } from "../../lib/engine/generate/week";
import { Random } from "../../lib/engine/search/random";
import { solve } from "../../lib/engine/solve/solve";
import { cell, machine, markdownTable } from "../table";

const HORIZON = 7;
/** How far a day's sales stray from the forecast: for a whole station, and for each tank besides. */
const SPREAD = { station: 0.12, tank: 0.08 };
/** A planner leaves this share of a day's sales free in each tank, in case it sells less. */
const MARGIN = 0.3;

type Options = { stations: number; days: number; seconds: number; seed: number };
type Policy = (week: WeekProblem, seconds: number) => Promise<WeekPlan["days"][number]>;

export function register(command: Command): void {
  command
    .description("Lives through a month. Each morning the tanks are read, a plan is made, and its first day is driven.")
    .option("--stations <number>", "with three tanks each", wholeNumberFrom(1, 5000), 60)
    .option("--days <number>", "how many", wholeNumberFrom(1, 365), 28)
    .option("--seconds <number>", "for each morning's plan", numberFrom(0.1, 600), 5)
    .option("--seed <number>", "of the company and its sales", wholeNumberFrom(1, 1e9), 1)
    .action(async (options: Options) => {
      const rows = [
        ["ordering at a reorder point", ...(await live(byReorderPoint, options))],
        ["planning the week", ...(await live(byWeek, options))],
      ];
      const headers = ["policy", "cost for 1,000 L", "trips", "sales lost", "brought back"];
      console.log(`${markdownTable(headers, rows)}\n\n${machine()}`);
    });
}

const byWeek: Policy = async (week, seconds) => (await solve(week, { seconds })).days[0];

/** Fills each tank that would reach its reserve before the next chance, and those beside it that are half empty. */
const byReorderPoint: Policy = async (week, seconds) => {
  const nextChance = MINUTES_IN_DAY * (week.off?.some(({ day }) => day === 1) ? 2 : 1);
  const tanks = week.tanks.map(resolveTank);
  const isDue = (tank: (typeof tanks)[number]) => tank.litres - salesUntil(tank, nextChance) < tank.reserve;
  const stations = new Set(tanks.filter(isDue).map(({ station }) => station));
  const orders = tanks.flatMap((tank): Order[] => {
    const { id, station, product, litres, safeFill, reserve } = tank;
    const order = { id, station, product, litres: Math.floor(safeFill - litres) };
    if (!isDue(tank)) return stations.has(station) && litres < safeFill / 2 ? [order] : [];
    return [
      {
        ...order,
        priority: "high",
        window: { latest: minuteOfSelling(tank, litres - reserve, 0, nextChance), soft: true },
      },
    ];
  });
  // A litre that does not come today is no loss, so it is priced only enough to fill trucks.
  const prices = { shortLitre: 0.03, unevenLitre: 0.03, lateMinute: 0.02 };
  const { routes } = await solve(
    { ...dayOfWeek(week, 0, orders), keepTogether: "none", prices },
    { seconds, reasons: false },
  );
  return { routes, outsourced: [] };
};

async function live(policy: Policy, { stations, days, seconds, seed }: Options): Promise<string[]> {
  const company = generateWeek({ stations, days: days + HORIZON, seed });
  const random = new Random(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const levels = company.tanks.map(({ litres }) => litres);
  const total = { cost: 0, trips: 0, sold: 0, lost: 0, returned: 0 };

  for (let today = 0; today < days; today++) {
    const tanks = company.tanks.map((tank, at) => {
      const sales = tank.sales.slice(today);
      return { ...tank, sales, litres: levels[at], safeFill: Math.max(levels[at], tank.safeFill - MARGIN * sales[0]) };
    });
    const off = company.off?.flatMap((entry) => (entry.day >= today ? { ...entry, day: entry.day - today } : []));
    const week = { ...company, days: HORIZON, tanks, off };
    const first = await policy(week, seconds);
    const summary = { cost: 0, km: 0, trips: 0, shortLitres: 0, dryLitres: 0 };
    const driven = evaluate({ ...week, days: 1 }, { version: 1, kind: "week", days: [first], summary });
    const fault = driven.broken.find(({ rule }) => rule !== "minimum");
    if (fault) throw new Error(`On day ${today}: ${fault.message}`);
    total.cost += runningCostOf(driven.costParts);
    total.trips += driven.summary.trips;

    const busy = new Map(company.sites.map(({ id }) => [id, SPREAD.station * normal()]));
    for (const [at, tank] of company.tanks.entries()) {
      const sales = tank.sales[today] * Math.max(0, 1 + (busy.get(tank.station) ?? 0) + SPREAD.tank * normal());
      const { deliveries, dryLitres, last } = followTank(
        resolveTank({ ...tank, litres: levels[at], sales: [sales] }),
        driven.tanks[at].deliveries,
        1,
      );
      total.returned += sum(deliveries, ({ before, litres }) => Math.max(0, before + litres - tank.safeFill));
      total.lost += dryLitres;
      total.sold += sales - dryLitres;
      levels[at] = last[0];
    }
  }
  // Stock that was run down must be brought some day, at what the tank's `endLitre` says.
  const gained = sum(
    [...company.tanks.entries()],
    ([at, { litres, endLitre = 0 }]) => endLitre * (levels[at] - litres),
  );
  const share = (litres: number) => cell((100 * litres) / total.sold, 3, "%");
  return [
    cell((1000 * (total.cost - gained)) / total.sold, 2),
    cell(total.trips),
    share(total.lost),
    share(total.returned),
  ];
}
