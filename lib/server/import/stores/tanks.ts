import { instantOf, minuteOfDay, todayIn } from "../../../domain/model/calendar";
import { formatClock, parseClock } from "../../../domain/model/clock";
import { compareNames } from "../../../domain/model/station-labels";
import { litresText } from "../../../domain/model/words";
import {
  DEFAULT_SAFE_FILL,
  MS_PER_DAY,
  READING_DAYS,
  type ReadingInput,
  type TankInput,
} from "../../../domain/tanks/tank";
import type { Change } from "../../../files/import/preview";
import { RowError } from "../../../files/import/table";
import { shareIn, type TankRow, tanksTable } from "../../../files/import/tables/tanks";
import { getSettings } from "../../company/settings";
import { listReadings, listTanks, readingFault, saveReadings, saveTanks } from "../../tanks/tanks";
import { type Cells, changeOf, positionOf, sheetOf, type TableStore, usableRows } from "../store";
import { byId, namedStations, productNames, productReferences, stationReferences } from "./references";
import { type Tank, tankBook } from "./tank-book";

const cellsOf = ({ name, capacity, safeFill = DEFAULT_SAFE_FILL, reserve = 0, dailySales }: TankInput): Cells => ({
  tank: name,
  capacity,
  safeFill: Number((safeFill * 100).toFixed(4)),
  reserve,
  dailySales,
});

/** A reading without a time is taken at the start of its day, which can only make a tank look emptier than it is. */
function instantIn(at: string, timeZone: string): Date {
  if (/T.*[+-]/.test(at)) return new Date(at);
  const [day, clock = "00:00"] = at.split("T");
  return instantOf(day, parseClock(clock) ?? 0, timeZone);
}

function dateAndTime(at: Date, timeZone: string): Cells {
  const date = todayIn(timeZone, at);
  const minute = minuteOfDay(date, timeZone, at) + at.getUTCSeconds() / 60;
  // In the hour that comes twice when the clocks go back, only UTC says which is meant.
  if (instantOf(date, minute, timeZone).getTime() !== at.getTime())
    return { date: at.toISOString().replace(".000", "") };
  return { date, time: formatClock(Math.floor(minute)) + at.toISOString().slice(16, 19).replace(":00", "") };
}

export const tanksStore: TableStore<TankRow> = {
  table: tanksTable,
  permission: "orders",

  async compare(rows, context) {
    const { tx, by, review } = context;
    const { timeZone } = await getSettings(tx);
    const { stations, find: findStation } = await stationReferences(context);
    const { products, find: findProduct, keep: keepProducts } = await productReferences(context);
    const book = await tankBook(context);
    const now = new Date();
    const instants = rows.map(({ row }) => (row.at ? instantIn(row.at, timeZone).getTime() : now.getTime()));
    const since = new Date(instants.reduce((a, b) => Math.min(a, b), now.getTime() - MS_PER_DAY / 2));
    const stored = await listReadings({ since }, tx);
    const storedAt = new Map(stored.map(({ tank, at, litres }) => [`${tank} ${Date.parse(at)}`, litres]));
    const latest = new Map(stored.map((reading) => [reading.tank, reading]));
    const readings: ReadingInput[] = [];
    const linesRead = new Map<string, number>();

    function compareReading(
      tank: Tank,
      { litres, at: written }: TankRow,
      line: number,
    ): Pick<Change, "action" | "detail"> {
      if (litres === undefined) return { action: "same", detail: "" };
      const at = written ? instantIn(written, timeZone) : now;
      const fault = readingFault(litres, at, tank);
      const key = `${tank.id} ${at.getTime()}`;
      const last = latest.get(tank.id);
      // Without a date, the same figure within hours is the same reading, sent again.
      const isRecent = last !== undefined && now.getTime() - Date.parse(last.at) < MS_PER_DAY / 2;
      const before = written ? storedAt.get(key) : isRecent && last.litres === litres ? litres : undefined;
      if (fault && before !== litres) throw new RowError(fault.cause);
      if (linesRead.has(key))
        throw new RowError(`Line ${linesRead.get(key)} has a reading of this tank for the same time`);
      linesRead.set(key, line);
      if (before === litres) return { action: "same", detail: "" };
      readings.push({ tank: tank.id, at: at.toISOString(), litres });
      const stock = before === undefined ? litresText(litres) : `${litresText(before)} → ${litresText(litres)}`;
      return {
        action: before === undefined ? "add" : "change",
        detail: `Stock ${stock} at ${written?.replace("T", " ") ?? "this moment"}`,
      };
    }

    const changes = usableRows(rows, review, (written, line): Change => {
      const cell = { station: findStation(written, line), product: findProduct(written.product, line) };
      const before = book.find(cell, written);
      const row = { ...written };
      for (const [key, share] of Object.entries(written.shares ?? {}))
        if (before) Object.assign(row, { [key]: shareIn(before.capacity, share) });
      const tank = book.revised(cell, row, before);
      const own = changeOf(tanksTable, before && cellsOf(before), cellsOf(tank), ["tank"]);
      const reading = compareReading(tank, row, line);
      if (own.action !== "same") book.keep(tank);
      const station = stations.get(cell.station);
      return {
        line,
        action: own.action === "same" ? reading.action : own.action,
        name: [station?.label, products.get(cell.product), tank.name].filter(Boolean).join(" · "),
        detail: [own.detail, reading.detail].filter(Boolean).join(" · "),
        position: positionOf(station),
      };
    }).map(({ row }) => row);

    const read = rows.filter(({ row }) => (row.litres ?? row.shares?.litres) !== undefined);
    if (read.some(({ row }) => !row.at)) review.note("Readings without a date are taken as read just now.");
    if (read.some(({ row }) => row.at && !row.at.includes("T")))
      review.note("Readings without a time are taken as read at 00:00.");
    const tanks = [...book.changed.values()];
    const saveProducts = keepProducts(tanks.map(({ product }) => product));
    return {
      changes,
      async save() {
        await saveProducts();
        await saveTanks(tanks, by, tx);
        await saveReadings(readings, by, tx);
      },
    };
  },

  /** A row for each recent reading, and one for each tank that has none. */
  async exportRows({ tx }) {
    const { timeZone } = await getSettings(tx);
    const [stations, products] = [byId(await namedStations(tx)), await productNames(tx)];
    const readings = new Map<string, Cells[]>();
    for (const { tank, at, litres } of await listReadings(
      { since: new Date(Date.now() - READING_DAYS * MS_PER_DAY) },
      tx,
    )) {
      readings.set(tank, [...(readings.get(tank) ?? []), { litres, ...dateAndTime(new Date(at), timeZone) }]);
    }
    const records = (await listTanks(tx)).flatMap((tank) => {
      const station = stations.get(tank.station);
      const about = {
        station: station?.label,
        stationId: station?.code,
        product: products.get(tank.product),
        ...cellsOf(tank),
      };
      // A tank that was relined may once have held more than it can now.
      const fitting = readings.get(tank.id)?.filter(({ litres }) => Number(litres) <= tank.capacity) ?? [];
      return fitting.length > 0 ? fitting.map((reading) => ({ ...about, ...reading })) : [about];
    });
    return sheetOf(
      tanksTable,
      records.sort((a, b) => compareNames(a.station ?? "", b.station ?? "")),
    );
  },
};
