import { InputError } from "../../../domain/model/input-error";
import { type Cell, textOf } from "../../sheets/sheet";
import { durationColumn, textColumn } from "../columns";
import { nameKey, quoted } from "../plain-words";
import { type Column, defineTable, required, withoutRepeats } from "../table";
import { measureReader } from "../values/units";
import { ID_WORDS, STATION_WORDS } from "./words";

/** The way from one place to another, each named as the file writes it. `km` is null where there is no road. */
export type Leg = { from: string; to: string; km: number | null; minutes?: number };

export const NO_ROAD = "no road";
const MEANS_NO_ROAD = /^(no road|no route|none|null|nan|n\/?a|inf(inity)?|∞|x|[-–—]+)$/i;

const kmColumn: Column<number | null> = {
  label: "Km",
  words:
    "distance, dist, kilometres, kilometers, kilometer, miles, metres, meters, length, entfernung, distanz, " +
    "strecke, distancia, distanza, afstand, odległość, vzdálenost, расстояние",
  numeric: true,
  measure: "km",
  reader(context) {
    const read = measureReader("distance", context);
    return (cell: Cell) => (MEANS_NO_ROAD.test(textOf(cell)) ? null : read(cell));
  },
};

export const matrixTable = defineTable({
  name: "matrix",
  noun: "distances",
  subject: `${ID_WORDS}, name, road, driving, travel, ${STATION_WORDS}`,
  columns: {
    from: required(
      textColumn({
        label: "From",
        words:
          "origin, source, start, von, de, départ, origine, origen, desde, da, partenza, origem, van, z, od, skąd, откуда",
      }),
    ),
    to: required(
      textColumn({
        label: "To",
        words:
          "destination, dest, target, end, nach, ziel, à, vers, arrivée, destino, hasta, destinazione, arrivo, para, naar, do, dokąd, куда",
        fits: (texts) => !texts.every((text) => /^\d+[.,]\d+$|^0$/.test(text)),
      }),
    ),
    km: required(kmColumn),
    minutes: durationColumn({
      label: "Minutes",
      words:
        "min, mins, time, duration, drive time, hours, seconds, minuten, fahrzeit, dauer, zeit, durée, temps, " +
        "minutos, tiempo, duración, minuti, tempo, durata, reistijd, tijd, czas, minuty, время",
    }),
  },
  spread: {
    heading: "to",
    value: "km",
    first: "from",
    label: "Distances to this place",
    accepts: () => true,
    nameIn: (header) => header,
  },

  // The way from a place to itself is no leg.
  row: ({ from, to, km, minutes }): Leg | undefined =>
    from.toLowerCase() === to.toLowerCase() ? undefined : { from, to, km, minutes: km === null ? undefined : minutes },

  review(rows, review) {
    const starts = new Set(rows.map(({ row }) => nameKey(row.from)));
    const namesMeet = rows.some(({ row }) => starts.has(nameKey(row.to)));
    if (!namesMeet && [...starts].some((start) => /^0$|^\d+[.,]\d+$/.test(start))) {
      throw new InputError(
        "The first column holds distances. A square table needs its places' names down the side too.",
      );
    }
    return withoutRepeats(
      rows,
      review,
      ({ from, to }) => `${from}\n${to}`,
      ({ from, to }) => `The way from ${quoted(from)} to ${quoted(to)}`,
    );
  },

  examples: [
    { from: "Harbour terminal", to: "Alder Point", km: 5.2, minutes: 9 },
    { from: "Alder Point", to: "Harbour terminal", km: 5.9, minutes: 11 },
  ],
});
