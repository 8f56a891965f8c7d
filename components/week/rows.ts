import type { WeekView } from "@/lib/client/week/session";
import { sum } from "@/lib/domain/evaluate/context";
import type { TankReport } from "@/lib/domain/evaluate/week/tank";
import { addDays } from "@/lib/domain/model/calendar";
import { groupBy } from "@/lib/domain/model/collections";
import { compareNames } from "@/lib/domain/model/station-labels";
import { nameOf } from "@/lib/domain/model/words";
import { WeekExplainer } from "@/lib/domain/week/explain";
import type { PosedWeek, Wish } from "@/lib/domain/week/records";
import { sketchTank } from "@/lib/domain/week/sketch";
import { isForbidding, type StationWishes } from "@/lib/domain/week/wishes";

/** One station on one day. */
export interface Cell {
  station: string;
  day: number;
  litres: number;
  /** The tanks that get some. */
  filled: string[];
  /** Litres of firm orders. A day that has any cannot be moved or forbidden. */
  ordered: number;
  wish?: "pinned" | "forbidden";
  /** Litres that were ordered or pinned, and do not come. */
  short: number;
}

export type Row = { id: string; name: string; tanks: TankReport[]; cells: Cell[]; isSketch?: boolean };
export type Selection = { station?: string; day?: number };
export type Board = ReturnType<typeof boardOf>;

/** The week as the screen shows it: a row for each station, by name. */
export function boardOf(posed: PosedWeek, { evaluation, problem, wishes }: WeekView, isPlanned: boolean) {
  const dates = Array.from({ length: problem.days }, (_, day) => addDays(posed.from, day));
  const tanks = groupBy(evaluation.tanks, ({ tank }) => tank.station);
  const posedTanks = groupBy(posed.problem.tanks, ({ station }) => station);
  const orders = groupBy(problem.orders ?? [], ({ station }) => station);
  const wished = groupBy(wishes, ({ station }) => station);
  const brought = evaluation.days.map(({ plan }) => {
    const drops = plan.routes
      .flatMap(({ trips }) => trips)
      .flatMap(({ stops }) => stops)
      .flatMap((stop) => stop.drops);
    return groupBy(drops, ({ order }) => order);
  });
  const rows = problem.sites.flatMap((site): Row[] => {
    const [own, firm] = [tanks.get(site.id) ?? [], orders.get(site.id) ?? []];
    if (own.length + firm.length === 0) return [];
    const cells = dates.map((date, day): Cell => {
      const litresOf = ({ id }: { id: string }) => sum(brought[day].get(id) ?? [], ({ litres }) => litres);
      const pinnedOf = ({ pinned = [] }: TankReport["tank"]) =>
        sum(pinned, (pin) => (pin.day === day ? pin.litres : 0));
      const ofDay = firm.filter((order) => order.day === day);
      const ours = ofDay.filter(({ id }) => !evaluation.days[day].plan.outsourced.includes(id));
      // A pin outlasts a tank that is left out for a while, but says nothing without it.
      const holds = (wish: Wish) => isForbidding(wish) || own.some(({ tank }) => wish.pinned.includes(tank.id));
      const wish = wished.get(site.id)?.find((each) => each.day === date && holds(each));
      return {
        station: site.id,
        day,
        litres: sum(own, ({ tank }) => litresOf(tank)) + sum(ofDay, litresOf),
        filled: own.filter(({ tank }) => litresOf(tank) > 0).map(({ tank }) => tank.id),
        ordered: sum(posedTanks.get(site.id) ?? [], pinnedOf) + sum(ofDay, ({ litres }) => litres),
        wish: wish && (isForbidding(wish) ? "forbidden" : "pinned"),
        short: !isPlanned
          ? 0
          : Math.round(
              sum(own, ({ tank }) => Math.max(0, pinnedOf(tank) - litresOf(tank))) +
                sum(ours, (order) => order.litres - litresOf(order)),
            ),
      };
    });
    return [{ id: site.id, name: nameOf(site), tanks: own, cells }];
  });
  // Stations that order for themselves come last, since there is nothing to decide for them.
  rows.sort((a, b) => Number(a.tanks.length === 0) - Number(b.tanks.length === 0) || compareNames(a.name, b.name));
  const productIndex = (id: string) => problem.products.findIndex((product) => product.id === id);
  const explainer = new WeekExplainer(evaluation, posed.from);
  return {
    isPlanned,
    working: dates.map((_, day) => explainer.trucksOn(day).length),
    dates,
    rows,
    evaluation,
    facts: posed.tanks,
    productIndex,
    explainer,
  };
}

/** A row with an edit in it that is not yet on any truck. */
export function sketched(row: Row, changes: StationWishes): Row {
  const tanks = row.tanks.map((report) => sketchTank(report, changes, row.cells.length));
  const cells = row.cells.map((cell): Cell => {
    const brought = (reports: TankReport[]) =>
      sum(reports, ({ deliveries }) => sum(deliveries, ({ day, litres }) => (day === cell.day ? litres : 0)));
    const change = changes.find(([day]) => day === cell.day);
    const wish = change ? change[1] && (change[1].length > 0 ? "pinned" : "forbidden") : cell.wish;
    const filled = tanks.filter((report) => brought([report]) > 0).map(({ tank }) => tank.id);
    return { ...cell, wish, filled, litres: cell.litres + brought(tanks) - brought(row.tanks) };
  });
  return { ...row, tanks, cells, isSketch: true };
}
