import { cellKey } from "../../../domain/model/order-book";
import { type TankInput, tankInputSchema } from "../../../domain/tanks/tank";
import { quoted } from "../../../files/import/plain-words";
import { RowError } from "../../../files/import/table";
import type { TankRow } from "../../../files/import/tables/tanks";
import { newId } from "../../db/rows";
import { listTanks, tankKey } from "../../tanks/tanks";
import { checked, type ImportContext } from "../store";

export type Tank = TankInput & { id: string };

/** The tanks as the file has left them so far, since its rows may first set a tank up and then give its readings. */
export async function tankBook({ tx, review }: ImportContext) {
  const tanks = new Map<string, Tank>(
    (await listTanks(tx)).map(({ updatedAt, updatedBy, ...tank }) => [tankKey(tank), tank]),
  );
  const keysByCell = new Map<string, Set<string>>();
  const note = (tank: Tank) =>
    keysByCell.set(cellKey(tank), (keysByCell.get(cellKey(tank)) ?? new Set<string>()).add(tankKey(tank)));
  for (const tank of tanks.values()) note(tank);
  const changed = new Map<string, Tank>();

  function find(cell: { station: string; product: string }, row: TankRow): Tank | undefined {
    const named = tanks.get(tankKey({ ...cell, name: row.tank }));
    const keys = [...(keysByCell.get(cellKey(cell)) ?? [])];
    if (named || row.tank || keys.length === 0) return named;
    if (keys.length > 1)
      throw new RowError(`The station has ${keys.length} tanks for this product. Name one in a Tank column`);
    return tanks.get(keys[0]);
  }

  function revised(cell: { station: string; product: string }, row: TankRow, before?: Tank): Tank {
    const capacity = row.capacity ?? before?.capacity;
    if (capacity === undefined) {
      throw new RowError(
        `The station has no ${quoted(row.product)} tank${row.tank ? ` ${quoted(row.tank)}` : ""}. Give its capacity to add it`,
      );
    }
    // Only a row that describes the tank clears what it leaves blank. A bare reading does not.
    const termOf = (key: "safeFill" | "reserve" | "dailySales") =>
      row[key] ?? (row.capacity !== undefined && review.has(key) ? undefined : before?.[key]);
    const terms = { safeFill: termOf("safeFill"), reserve: termOf("reserve"), dailySales: termOf("dailySales") };
    return {
      ...checked(tankInputSchema, { ...cell, name: before?.name ?? row.tank, capacity, ...terms }),
      id: before?.id ?? newId("tank"),
    };
  }

  function keep(tank: Tank): void {
    tanks.set(tankKey(tank), tank);
    changed.set(tank.id, tank);
    note(tank);
  }
  return { find, revised, keep, changed };
}
