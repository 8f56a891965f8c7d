import { clockAt, instantAtClock, todayIn } from "../../../domain/model/calendar";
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
import { historiesOf } from "../../tanks/histories";
import { listTanks, readingFault, saveReadings, saveTanks } from "../../tanks/tanks";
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
  return instantAtClock(day, parseClock(clock) ?? 0, timeZone);
}

function dateAndTime(at: Date, timeZone: string): Cells {
  const date = todayIn(timeZone, at);
  const minute = clockAt(date, timeZone, at) + at.getUTCSeconds() / 60;
  // In the hour that comes twice when the clocks go back, only UTC says which is meant.
  if (instantAtClock(date, minute, timeZone).getTime() !== at.getTime())
    return { date: at.toISOString().replace(".000", "") };
  return {
    date,
    time: formatClock(Math.floor(minute)).replace(/:\d\d/, `$&${at.toISOString().slice(16, 19).replace(":00", "")}`),
  };
}

/** An export stays well inside the limits of an import. */
const MOST_ROWS_EXPORTED = 45_000;

/** How many of its latest readings each tank can have in an export. */
function mostOfEach(counts: number[]): number {
  const rowsAt = (most: number) => counts.reduce((rows, count) => rows + Math.max(1, Math.min(count, most)), 0);
  let most = MOST_ROWS_EXPORTED;
  while (most > 1 && rowsAt(most) > MOST_ROWS_EXPORTED) most = Math.floor(most * 0.99);
  return most;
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
    const stored = await historiesOf(
      (await listTanks(tx)).map(({ id }) => id),
      since,
      tx,
    );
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
      const history = stored.of(tank.id);
      const last = history.at(-1);
      // Without a date, the same figure within hours is the same reading, sent again.
      const isAgain = last?.litres === litres && now.getTime() - last.at < MS_PER_DAY / 2;
      const before = written
        ? history.find((reading) => reading.at === at.getTime())?.litres
        : isAgain
          ? litres
          : undefined;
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
    const tanks = await listTanks(tx);
    const readings = await historiesOf(
      tanks.map(({ id }) => id),
      new Date(Date.now() - READING_DAYS * MS_PER_DAY),
      tx,
    );
    const most = mostOfEach(tanks.map(({ id }) => readings.of(id).length));
    const records = tanks.flatMap((tank) => {
      const station = stations.get(tank.station);
      const about = {
        station: station?.label,
        stationId: station?.code,
        product: products.get(tank.product),
        ...cellsOf(tank),
      };
      // A tank that was relined may once have held more than it can now.
      const fitting = readings.of(tank.id).filter(({ litres }) => litres <= tank.capacity);
      const rows = fitting
        .slice(-most)
        .map(({ at, litres }) => ({ ...about, litres, ...dateAndTime(new Date(at), timeZone) }));
      return rows.length > 0 ? rows : [about];
    });
    return sheetOf(
      tanksTable,
      records.sort((a, b) => compareNames(a.station ?? "", b.station ?? "")),
    );
  },
};
