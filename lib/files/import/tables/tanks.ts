import { addDays } from "../../../domain/model/calendar";
import { MINUTES_IN_DAY } from "../../../domain/model/clock";
import { textOf } from "../../sheets/sheet";
import { momentColumn, textColumn, timeColumn, valueColumn, volumeColumn } from "../columns";
import { quoted } from "../plain-words";
import { defineTable, RowError, required } from "../table";
import type { Moment } from "../values/date";
import { readAmount } from "../values/number";
import { columnForEachProduct, productColumn, stationColumn, stationIdColumn } from "./orders";
import { DATE_WORDS } from "./words";

/** A tank, a reading of its stock, or both. */
export type TankRow = {
  station: string;
  stationId?: string;
  product: string;
  /** Tells apart a station's tanks for one product. */
  tank?: string;
  capacity?: number;
  /** A share of the capacity: 0.9. */
  safeFill?: number;
  reserve?: number;
  dailySales?: number;
  /** The stock. */
  litres?: number;
  /** When it was read: "2026-12-21" or "2026-12-21T06:00", on the company's clock unless it ends in an offset. */
  at?: string;
};

const safeFillColumn = valueColumn(
  {
    label: "Safe fill %",
    words: "safe fill, safe fill level, max fill, fill limit, füllgrad, remplissage max, llenado máximo",
    numeric: true,
  },
  (context) => (cell) => {
    const amount = readAmount(typeof cell === "string" ? cell.replace(/\s*%$/, "") : cell, context);
    if (amount === 0) throw new RowError(`${quoted(textOf(cell))} leaves no room at all`);
    return amount;
  },
);

/** People give it as a share, as a percentage or in litres, and no tank makes two of these alike. */
function shareOf(safeFill: number | undefined, capacity: number | undefined): number | undefined {
  if (safeFill === undefined || safeFill <= 1) return safeFill;
  if (safeFill <= 100) return Number((safeFill / 100).toFixed(6));
  if (capacity !== undefined && safeFill <= capacity && safeFill * 2 > capacity) return safeFill / capacity;
  throw new RowError(`Safe fill ${safeFill} is not a percentage`);
}

function timeText(moment: Moment, time: number | undefined): string {
  const minute = time ?? moment.minute;
  if (minute === undefined) return moment.day;
  const clock = new Date(Math.round(minute * 60) * 1000).toISOString().slice(11, 19).replace(/:00$/, "");
  return `${addDays(moment.day, Math.floor(minute / MINUTES_IN_DAY))}T${clock}${moment.offset ?? ""}`;
}

export const tanksTable = defineTable({
  name: "tanks",
  noun: "tanks and readings",
  subject: "tank, reading, dip, current, stock, average, avg, cuve, tanque, serbatoio, zbiornika",
  needsOneOf: ["station", "stationId"],
  columns: {
    station: stationColumn,
    stationId: stationIdColumn,
    product: required(productColumn),
    tank: textColumn({
      label: "Tank",
      words:
        "tank no, tank nr, tank number, tank id, tank name, cuve, tanque, depósito, serbatoio, zbiornik, nádrž, резервуар",
    }),
    capacity: volumeColumn({
      label: "Capacity",
      words:
        "size, kapazität, fassungsvermögen, capacité, capacidad, capacità, capacidade, capaciteit, pojemność, kapacita, вместимость",
    }),
    safeFill: safeFillColumn,
    reserve: volumeColumn({
      label: "Reserve",
      words:
        "safety stock, minimum, min stock, minimum stock, min level, mindestbestand, stock minimum, stock sécurité, reserva, riserva, scorta minima, rezerwa",
    }),
    dailySales: volumeColumn({
      label: "Daily sales",
      words:
        "sales per day, sales, sales day, daily usage, usage, consumption, litres per day, tagesabsatz, " +
        "absatz, ventes, ventes par jour, ventas, ventas diarias, vendite, vendite giornaliere, vendas, " +
        "dagverkoop, sprzedaż, sprzedaż dzienna",
    }),
    litres: volumeColumn({
      label: "Stock",
      words:
        "level, reading, dip, inventory, on hand, in stock, litres, liters, volume, quantity, bestand, " +
        "füllstand, niveau, jauge, existencias, nivel, giacenza, livello, estoque, voorraad, stan, stav, " +
        "остаток, litros, litri, liter, m3, gallons",
    }),
    date: momentColumn({
      label: "Date",
      words: `${DATE_WORDS}, read at, at, when, date time, timestamp, taken, as of, zeitpunkt, date heure, fecha hora`,
      hints: "time",
    }),
    time: timeColumn({
      label: "Time",
      words: "hour, uhrzeit, zeit, heure, hora, ora, tijd, godzina, čas, время",
      fits: (texts) => !texts.some((text) => /\d[-/]\d+[-/]\d|\d\.\d+\.\d{4}/.test(text)),
    }),
  },
  spread: columnForEachProduct(/^([-–—]+|n\/?a|null|nan|none)$/i),

  row(values): TankRow {
    const { stationId, product, tank, capacity, reserve, dailySales, litres, date, time } = values;
    const station = values.station ?? stationId;
    if (station === undefined) throw new RowError("Station is blank");
    if (litres === undefined && capacity === undefined && dailySales === undefined)
      throw new RowError("Stock is blank");
    if (capacity === 0) throw new RowError("Capacity is 0");
    if (litres !== undefined && capacity !== undefined && litres > capacity) {
      throw new RowError(`A stock of ${litres} L is more than the capacity of ${capacity} L`);
    }
    if (time !== undefined && !date) throw new RowError("The time has no date");
    const safeFill = shareOf(values.safeFill, capacity);
    return {
      station,
      stationId,
      product,
      tank,
      capacity,
      safeFill,
      reserve,
      dailySales,
      litres,
      at: date && timeText(date, time),
    };
  },

  examples: [
    {
      station: "Alder Point",
      product: "Diesel",
      capacity: 10000,
      safeFill: 90,
      reserve: 1000,
      dailySales: 3000,
      litres: 4700,
      date: "2026-12-21",
      time: "06:00",
    },
    {
      station: "Alder Point",
      product: "Petrol 95",
      capacity: 20000,
      safeFill: 90,
      reserve: 2000,
      litres: 12400,
      date: "2026-12-21",
      time: "06:00",
    },
  ],
});
