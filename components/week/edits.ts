import { wish } from "@/lib/client/week/session";
import type { Board, Cell, Row } from "./rows";

export const isMovable = ({ filled, ordered }: Cell) => filled.length > 0 && ordered === 0;

/** Pins the tanks that it fills to the new day, and forbids the old one. */
export function moveDelivery({ explainer }: Board, row: Row, { day, filled }: Cell, to: number) {
  const label = `Moved ${row.name} from ${explainer.dayName(day)} to ${explainer.dayName(to)}`;
  return wish(label, row.id, [
    [day, []],
    [to, filled],
  ]);
}

/** On a day with no delivery, it is the tank that is then nearest to its reserve that gets one. */
export function pinDay({ explainer }: Board, row: Row, { day, filled }: Cell) {
  const daysInHand = ({ tank, lowest }: Row["tanks"][number]) =>
    (lowest[day] - (tank.reserve ?? 0)) / (tank.sales[day] + 1);
  const dry = row.tanks.filter(({ lowest }) => lowest[day] === 0);
  const wanting = dry.length > 0 ? dry : row.tanks.toSorted((a, b) => daysInHand(a) - daysInHand(b)).slice(0, 1);
  const pinned = filled.length > 0 ? filled : wanting.map(({ tank }) => tank.id);
  return wish(`Pinned ${row.name} to ${explainer.dayName(day)}`, row.id, [[day, pinned]]);
}

export const forbidDay = ({ explainer }: Board, row: Row, { day }: Cell) =>
  wish(`Forbade ${explainer.dayName(day)} at ${row.name}`, row.id, [[day, []]]);

export const freeDay = ({ explainer }: Board, row: Row, { day }: Cell) =>
  wish(`Freed ${explainer.dayName(day)} at ${row.name}`, row.id, [[day, undefined]]);
