import { addDays } from "../../../domain/model/calendar";
import { MINUTES_IN_DAY } from "../../../domain/model/clock";
import { toMetric } from "../../../domain/model/units";
import { litresText } from "../../../domain/model/words";
import { type Cell, textOf } from "../../sheets/sheet";
import { isNoValue, momentColumn, textColumn, timeColumn, valueColumn, volumeColumn } from "../columns";
import { quoted } from "../plain-words";
import { type Column, defineTable, RowError, required, unlessEmpty } from "../table";
import type { Moment } from "../values/date";
import { readAmount } from "../values/number";
import { inPlaceOfVolume, unitIn } from "../values/units";
import { columnForEachProduct, productColumn, stationColumn, stationIdColumn } from "./orders";
import { DATE_WORDS, OTHER_THAN_AMOUNT, OTHER_THAN_DAY } from "./words";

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
  /** The stock and the reserve as shares of a capacity that the file does not give. */
  shares?: { litres?: number; reserve?: number };
  /** When it was read: "2026-12-21" or "2026-12-21T06:00", on the company's clock unless it ends in an offset. */
  at?: string;
};

/** Litres, or a share of the capacity where the header or the cell says "%". */
function levelColumn(naming: Parameters<typeof volumeColumn>[0]): Column<number | { share: number }> {
  const volume = volumeColumn(naming);
  return {
    ...volume,
    reader(context) {
      const readLitres = volume.reader(context);
      const isPercent = inPlaceOfVolume(context.header) !== undefined && unitIn(context.header, "share") !== undefined;
      const isMarked = (cell: Cell) => textOf(cell).endsWith("%");
      // Programs write 40% as 0.4. No company has all its tanks under 1%.
      const areShares = context.cells.every(
        (cell) => isMarked(cell) || /^(\D*|0?[.,]\d+|0|1([.,]0+)?)$/.test(textOf(cell)),
      );
      return (cell) => {
        if (isNoValue(cell) || !(isPercent || isMarked(cell))) return readLitres(cell);
        const amount = readAmount(typeof cell === "string" ? cell.replace(/\s*%$/, "") : cell, context);
        const isShare = isMarked(cell) ? typeof cell === "object" : areShares;
        if (amount > (isShare ? 1 : 100)) throw new RowError(`${quoted(textOf(cell))} is more than 100%`);
        return { share: isShare ? amount : amount / 100 };
      };
    },
  };
}

export const shareIn = (capacity: number, share: number) => Math.round(capacity * share * 1000) / 1000;

/** What a column "Tank type" holds when it is not the product. */
const HOW_IT_IS_BUILT = /ground|steel|fib(re|er)|wall|skin|horizontal|vertical|^(ust|ast|grp)$/i;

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

/** People give it as a share, as a percentage or as a volume, and no tank makes two of these alike. */
function shareOf(safeFill: number | undefined, capacity: number | undefined): number | undefined {
  if (safeFill === undefined || safeFill <= 1) return safeFill;
  if (safeFill <= 100) return Number((safeFill / 100).toFixed(6));
  const shares = [toMetric("litres", safeFill), safeFill].map((litres) => litres / (capacity ?? Number.NaN));
  const share = shares.find((each) => each > 0.5 && each <= 1);
  if (share) return share;
  throw new RowError(`Safe fill ${safeFill} is not a percentage`);
}

function timeText(moment: Moment, time: number | undefined): string {
  const minute = time ?? moment.minute;
  if (minute === undefined) return moment.day;
  const clock = new Date(Math.round(minute * 60) * 1000).toISOString().slice(11, 19).replace(/:00$/, "");
  return `${addDays(moment.day, Math.floor(minute / MINUTES_IN_DAY))}T${clock}${moment.offset ?? ""}`;
}

export const tankColumn = textColumn({
  label: "Tank",
  words:
    "tank no, tank nr, tank number, tank id, tank name, cuve, tanque, depósito, serbatoio, zbiornik, nádrž, резервуар",
});

export const tanksTable = defineTable({
  name: "tanks",
  noun: "tanks and readings",
  subject: "tank, reading, dip, current, stock, average, avg, cuve, tanque, serbatoio, zbiornika",
  needsOneOf: ["station", "stationId"],
  columns: {
    station: stationColumn,
    stationId: stationIdColumn,
    product: required({
      ...productColumn,
      hints: `content, medium, type, ${productColumn.hints}`,
      fits: (texts) => !texts.some((text) => HOW_IT_IS_BUILT.test(text)),
    }),
    tank: tankColumn,
    capacity: volumeColumn({
      label: "Capacity",
      among: { unless: OTHER_THAN_AMOUNT },
      words:
        "size, kapazität, fassungsvermögen, capacité, capacidad, capacità, capacidade, capaciteit, pojemność, kapacita, вместимость",
    }),
    safeFill: safeFillColumn,
    reserve: levelColumn({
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
    litres: levelColumn({
      label: "Stock",
      hints:
        "gross volume, product volume, fuel volume, fuel level, product level, closing stock, fill, full, fill level, percent full, percent",
      among: { unless: OTHER_THAN_AMOUNT },
      words:
        "level, reading, dip, inventory, on hand, in stock, litres, liters, volume, quantity, bestand, " +
        "füllstand, niveau, jauge, existencias, nivel, giacenza, livello, estoque, voorraad, stan, stav, " +
        "остаток, litros, litri, liter, m3, gallons",
    }),
    date: momentColumn({
      label: "Date",
      words: `${DATE_WORDS}, read at, at, when, date time, timestamp, taken, as of, zeitpunkt, date heure, fecha hora`,
      hints: "time",
      among: { unless: OTHER_THAN_DAY },
    }),
    time: timeColumn({
      label: "Time",
      words: "hour, uhrzeit, zeit, heure, hora, ora, tijd, godzina, čas, время",
      fits: (texts) => !texts.some((text) => /\d[-/]\d+[-/]\d|\d\.\d+\.\d{4}/.test(text)),
    }),
  },
  spread: columnForEachProduct(/^([-–—]+|n\/?a|null|nan|none)$/i),

  row(values): TankRow {
    const { stationId, product, tank, capacity, dailySales, date, time } = values;
    const shares: TankRow["shares"] = {};
    const [litres, reserve] = (["litres", "reserve"] as const).map((key) => {
      const level = values[key];
      if (typeof level !== "object") return level;
      if (capacity === undefined) shares[key] = level.share;
      return capacity && shareIn(capacity, level.share);
    });
    const station = values.station ?? stationId;
    if (station === undefined) throw new RowError("Station is blank");
    if (values.litres === undefined && capacity === undefined && dailySales === undefined)
      throw new RowError("Stock is blank");
    if (capacity === 0) throw new RowError("Capacity is 0");
    if (litres !== undefined && capacity !== undefined && litres > capacity) {
      throw new RowError(`A stock of ${litresText(litres)} is more than the capacity of ${litresText(capacity)}`);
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
      shares: unlessEmpty(shares),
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
