import { z } from "zod";
import { clockChangeOn, daysBetween } from "../../domain/model/calendar";
import { elapsedAt, MINUTES_IN_DAY } from "../../domain/model/clock";
import { groupBy } from "../../domain/model/collections";
import { InputError } from "../../domain/model/input-error";
import { stationLabels } from "../../domain/model/station-labels";
import { listText, nameOf } from "../../domain/model/words";
import { NO_TRIP } from "../../domain/progress/closing";
import { findLayout } from "../../files/import/layout";
import { namesWith } from "../../files/import/names";
import { questioner, questionSchema } from "../../files/import/question";
import { readTable } from "../../files/import/read-table";
import { headingOf, RowError } from "../../files/import/table";
import { ticketsTable } from "../../files/import/tables/tickets";
import { readSheets } from "../../files/sheets/read";
import { listProducts } from "../company/products";
import { getSettings } from "../company/settings";
import { listStations } from "../company/stations";
import { listTrucks } from "../company/trucks";
import { extrasOf } from "../plans/read-plans";
import { progressOf } from "./reports";

const ticketSchema = z.object({
  trip: z.string(),
  stop: z.string(),
  order: z.string(),
  litres: z.number(),
  ticket: z.string().optional(),
  at: z.number().optional(),
});

export const ticketsSchema = z.object({
  tickets: z.array(ticketSchema),
  unusable: z.array(z.object({ line: z.int(), cause: z.string() })),
  questions: z.array(questionSchema),
});

const labelled = <Thing extends { id: string; name: string }>(things: Thing[]) =>
  things.map((thing) => ({ ...thing, label: thing.name }));

/**
 * Matches each meter ticket to one of the day's deliveries. A meter prints a ticket for each compartment, so tickets go
 * to a delivery that still has room for them, the nearest in time or else in litres, and add up there.
 */
export async function matchTickets(
  day: string,
  bytes: Uint8Array,
  answers: Record<string, string>,
): Promise<z.infer<typeof ticketsSchema>> {
  const { ask, questions } = questioner(answers);
  const layout = findLayout(ticketsTable, readSheets(bytes).sheets, ask);
  const { rows, unusable, missing } = readTable(ticketsTable, layout, { ask, today: day, knownPlaces: [] });
  if (missing.length > 0)
    throw new InputError(
      `The file has no column for ${listText(missing.map((key) => headingOf(ticketsTable.columns[key])))}.`,
    );

  const clockChange = clockChangeOn(day, (await getSettings()).timeZone);
  const stations = await listStations();
  const [labels, names] = [stationLabels(stations), namesWith()];
  const findStation = names.finder(
    "station",
    stations.map((station) => ({ ...station, label: labels.get(station.id) ?? "" })),
  );
  const findProduct = names.finder("product", labelled(await listProducts()));
  const hired = (await extrasOf(day)).flatMap((extra) =>
    extra.kind === "truck" ? { id: extra.truck.id, name: nameOf(extra.truck) } : [],
  );
  const findTruck = names.finder("truck", labelled([...(await listTrucks()), ...hired]));
  const { trips, carrierJobs } = await progressOf(day);
  const ofTrucks = trips.flatMap(({ id: trip, truck, stops }) =>
    stops.flatMap(({ id: stop, station, expected, deliveries }) =>
      deliveries.map((each) => ({ ...each, trip, truck, stop, station, expected })),
    ),
  );
  const deliveries = [...ofTrucks, ...carrierJobs.map((job) => ({ ...job, ...NO_TRIP, truck: "", expected: 0 }))];
  const byPlace = groupBy(deliveries, ({ station, product }) => `${station} ${product}`);
  const matched = new Map<(typeof deliveries)[number], z.infer<typeof ticketSchema>>();
  const firstLines = new Map<string, number>();

  function match(line: number, { ticket, litres, time, ...row }: (typeof rows)[number]["row"]) {
    const station = row.stationId ?? row.station ?? "";
    const place = `${findStation(station, line)} ${findProduct(row.product, line)}`;
    const truck = row.truck && findTruck(row.truck, line);
    const first = firstLines.get(`${ticket} ${truck} ${place}`);
    if (ticket && first) throw new RowError(`Ticket ${ticket} is already on line ${first}`);
    const daysOn = time?.day ? daysBetween(day, time.day) : 0;
    if (daysOn < 0 || daysOn > 1) throw new RowError(`It is from ${time?.day}, which is another day`);
    const at = time?.minute === undefined ? undefined : elapsedAt(time.minute + daysOn * MINUTES_IN_DAY, clockChange);
    const candidates = (byPlace.get(place) ?? []).filter((each) => !truck || each.truck === truck);
    const room = (each: (typeof deliveries)[number]) => each.planned - (matched.get(each)?.litres ?? 0);
    const isFull = (each: (typeof deliveries)[number]) => Number(room(each) < litres / 2);
    const distance = (each: (typeof deliveries)[number]) => (at === undefined ? 0 : Math.abs(each.expected - at));
    const [best] = candidates.sort(
      (a, b) =>
        isFull(a) - isFull(b) || distance(a) - distance(b) || Math.abs(room(a) - litres) - Math.abs(room(b) - litres),
    );
    if (!best)
      throw new RowError(
        `${row.truck ?? "No truck"} was ${row.truck ? "not " : ""}planned to bring ${row.product} to ${station}`,
      );
    const before = matched.get(best);
    const numbers = [before?.ticket, ticket].filter(Boolean).join(", ").slice(0, 200);
    matched.set(best, {
      trip: best.trip,
      stop: best.stop,
      order: best.order,
      litres: (before?.litres ?? 0) + litres,
      ticket: numbers || undefined,
      at: at ?? before?.at,
    });
    firstLines.set(`${ticket} ${truck} ${place}`, line);
  }
  for (const { line, row } of rows) {
    try {
      match(line, row);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      unusable.push({ line, cause: error.message });
    }
  }
  return { tickets: [...matched.values()], unusable: unusable.sort((a, b) => a.line - b.line), questions };
}
