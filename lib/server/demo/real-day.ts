import type { CalendarEntryInput } from "../../domain/calendar/entry";
import { addDays } from "../../domain/model/calendar";
import { DRIVING_PRESETS, type DriverInput } from "../../domain/model/driver-record";
import { listCalendar, saveCalendar } from "../calendar/entries";
import { saveDrivers } from "../company/drivers";
import type { Transaction } from "../db/client";
import { saveSupply } from "../supply/terms";
import { DEMO_TRUCKS, DIESEL, NORTH, PETROL_95, PETROL_98, SOUTH, YARD } from "./fleet";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";

const withIds = <Item>(kind: string, items: Item[]) =>
  items.map((item, index) => ({ ...item, id: `${DEMO_PREFIX}${kind}-${index + 1}` }));
const [, , doubleShifted, inWorkshop, , , small] = DEMO_TRUCKS;

const others = DEMO_TRUCKS.filter((truck) => truck.terminal === SOUTH && truck !== doubleShifted).map(({ id }) => id);

function driver(
  name: string,
  terminal: string,
  [from, until]: [number, number],
  more?: Partial<DriverInput>,
): DriverInput {
  return {
    name,
    terminal,
    shift: [from * 60, until * 60],
    ...DRIVING_PRESETS[0].limits,
    cost: { perHour: 18 },
    ...more,
  };
}

const DRIVERS = withIds("driver", [
  driver("Pandan A", SOUTH, [5, 17], { trucks: others }),
  driver("Pandan B", SOUTH, [5, 17], { trucks: others }),
  driver("Pandan C", SOUTH, [5.5, 17.5], { trucks: others, week: { holiday: [] } }),
  driver("Pandan D", SOUTH, [6, 18], { trucks: [small.id] }),
  driver("Early", SOUTH, [5, 11], { trucks: [doubleShifted.id] }),
  driver("Late", SOUTH, [11, 21], { trucks: [doubleShifted.id] }),
  driver("Senoko A", NORTH, [5.5, 17.5]),
  driver("Senoko B", NORTH, [5.5, 17.5], { week: { holiday: [] } }),
  driver("Seletar A", YARD, [6, 18]),
]);

/** Before the first day of the demo's history. */
const TERMS_AGE_DAYS = 60;

const SUPPLY = withIds("supply", [
  { terminal: SOUTH, product: DIESEL, pricePerLitre: 1.182, monthLitres: 4_000_000 },
  { terminal: SOUTH, product: PETROL_95, pricePerLitre: 1.646 },
  { terminal: SOUTH, product: PETROL_98, pricePerLitre: 1.874 },
  { terminal: NORTH, product: DIESEL, pricePerLitre: 1.185 },
  { terminal: NORTH, product: PETROL_95, pricePerLitre: 1.641, dayLitres: 90_000 },
  { terminal: NORTH, product: PETROL_98, pricePerLitre: 1.877, dayLitres: 20_000 },
]);

/** They lie after the two days that the demo plans, so that those are the same on any day of the week. */
function entriesFrom(today: string) {
  const day = (offset: number) => addDays(today, offset);
  return withIds<CalendarEntryInput>("entry", [
    { kind: "holiday", name: "Public holiday", from: day(2) },
    { kind: "ban", name: "Parade", from: day(2), hours: [[15 * 60, 22 * 60]], exempt: "small" },
    { kind: "off", name: "Workshop", truck: inWorkshop.id, from: day(3) },
    { kind: "off", name: "Leave", driver: DRIVERS[1].id, from: day(3), to: day(5) },
    { kind: "pairing", driver: DRIVERS[0].id, truck: DEMO_TRUCKS[0].id, from: today },
  ]);
}

/** Entries follow the date, but for those that a user has changed or removed, or whose truck or driver they have. */
async function moveEntries(tx: Transaction, today: string): Promise<void> {
  const stored = await listCalendar({}, tx);
  const untouched = async (id: string | undefined, table: { count(query: object): Promise<number> }) =>
    !id || (await table.count({ where: { id, updatedBy: DEMO_AUTHOR } })) > 0;
  // Beside a user's own entries, the demo's stay where they are.
  if (stored.some(({ updatedBy }) => updatedBy !== DEMO_AUTHOR)) return;
  for (const entry of entriesFrom(today).filter(({ id }) => stored.some((each) => each.id === id))) {
    if ((await untouched(entry.truck, tx.truck)) && (await untouched(entry.driver, tx.driver)))
      await saveCalendar([entry], DEMO_AUTHOR, tx);
  }
}

/** Drivers, supply and the calendar. */
export const realDayPart: DemoPart = {
  async load(tx, today) {
    const from = addDays(today, -TERMS_AGE_DAYS);
    await saveDrivers(DRIVERS, DEMO_AUTHOR, tx);
    await saveSupply(
      SUPPLY.map((terms) => ({ ...terms, from })),
      DEMO_AUTHOR,
      tx,
    );
    await saveCalendar(entriesFrom(today), DEMO_AUTHOR, tx);
  },

  move: moveEntries,

  async clear(tx) {
    const where = { id: { startsWith: DEMO_PREFIX } };
    await tx.calendarEntry.deleteMany({ where });
    await tx.supply.deleteMany({ where });
    await tx.driver.deleteMany({ where });
  },
};
