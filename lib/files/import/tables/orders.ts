import type { Order } from "../../../domain/model/fuel";
import { ORDER_FIELDS } from "../../../domain/model/order-fields";
import { toShown } from "../../../domain/model/units";
import { litresText } from "../../../domain/model/words";
import {
  columnsOf,
  datedTimeColumn,
  momentColumn,
  periodsColumn,
  readFields,
  textColumn,
  valueColumn,
  volumeColumn,
  yesNoColumn,
} from "../columns";
import { plainWords, quoted } from "../plain-words";
import { defineTable, RowError, required, type Spread, withoutRepeats } from "../table";
import { namesTotal } from "../totals";
import { areRowNumbers } from "../values/number";
import { convert, unitIn, withoutVolumeUnit } from "../values/units";
import { minuteOn, windowOf } from "./window";
import {
  DATE_WORDS,
  ID_WORDS,
  NAME_WORDS,
  NOT_A_PRODUCT,
  OTHER_THAN_AMOUNT,
  OTHER_THAN_DAY,
  OTHER_THAN_NAME,
  PRODUCT_WORDS,
  referring,
  STATION_WORDS,
} from "./words";

/** An order with its station and product as the file writes them. */
export type OrderRow = Omit<Order, "id"> & { reference?: string; day?: string; stationId?: string };

export const stationColumn = textColumn({
  label: "Station",
  words: STATION_WORDS,
  hints: `${referring(STATION_WORDS)}, ${NAME_WORDS}`,
  among: { unless: OTHER_THAN_NAME },
});

/** Beside the name, it tells apart stations that share one. */
export const stationIdColumn = textColumn({
  label: "Station id",
  alternative: true,
  pattern: /^(station|site|customer|tankstellen?|kunden?|stacja) ?(id|code|no|nr|number|nummer)$/,
});

export const productColumn = textColumn({
  label: "Product",
  words: PRODUCT_WORDS,
  hints: `product type, product description, contents, ${referring(PRODUCT_WORDS)}`,
});

export const columnForEachProduct = (skips: RegExp): Spread => ({
  heading: "product",
  value: "litres",
  label: "A product's quantity",
  accepts: (header) => !namesTotal(withoutVolumeUnit(header)) && !NOT_A_PRODUCT.test(plainWords(header)),
  nameIn: withoutVolumeUnit,
  skips,
});

const unitColumn = valueColumn(
  {
    label: "Unit",
    alternative: true,
    words: "uom, units, unit of measure, einheit, unité, unidad, unità, unidade, eenheid, jednostka",
  },
  (context) => {
    const headerUnit = context.headers.map((header) => unitIn(header, "volume")).find(Boolean);
    return (cell) => {
      const unit = typeof cell === "string" ? unitIn(cell, "volume") : undefined;
      if (!unit) throw new RowError("must be litres, m³ or gallons");
      if (headerUnit && unit !== headerUnit) throw new RowError("is not the one that the header names");
      // A header's unit has been applied already, and without one, the company's.
      return (amount: number) => (headerUnit ? amount : convert(toShown("litres", amount), unit, context));
    };
  },
);

const { minLitres: minimumColumn, ...termColumns } = columnsOf(ORDER_FIELDS);

export const ordersTable = defineTable({
  name: "orders",
  noun: "orders",
  subject:
    "order, ordered, delivery, deliver, window, time, requested, bestell, bestellung, auftrag, liefer, " +
    "commande, livraison, pedido, entrega, ordine, consegna, bestelling, zamówienia, dostawy",
  needsOneOf: ["station", "stationId"],
  columns: {
    day: momentColumn({ label: "Date", words: DATE_WORDS, among: { unless: OTHER_THAN_DAY } }),
    station: stationColumn,
    stationId: stationIdColumn,
    product: required(productColumn),
    litres: required(
      volumeColumn({
        label: "Litres",
        words:
          "liters, litre, liter, quantity, qty, volume, vol, demand, ordered, menge, volumen, quantité, " +
          "cantidad, litros, quantità, litri, quantidade, hoeveelheid, aantal, ilość, litry, množství, " +
          "cantitate, mennyiség, mängd, määrä, miktar, количество, объем, m3, cbm, cubic metres, cubic meters, " +
          "gallons, gal, us gallons, us gal, imperial gallons, imp gal, uk gallons, ltr, ltrs, l",
        hints: "amount",
        among: { unless: OTHER_THAN_AMOUNT },
      }),
    ),
    unit: unitColumn,
    minLitres: minimumColumn,
    earliest: datedTimeColumn({
      label: "From",
      words:
        "earliest, start, not before, after, open, opens, von, ab, frühestens, de, début, dès, à partir, " +
        "au plus tôt, desde, inicio, dalle, da, inizio, das, van, vanaf, od, från, fra, с",
    }),
    due: datedTimeColumn({
      label: "Due",
      words: "due at, preferred, best, ideal, wunschzeit, heure souhaitée, hora preferida",
    }),
    latest: datedTimeColumn({
      label: "Until",
      words:
        "latest, to, till, end, by, before, not after, deadline, close, closes, bis, spätestens, à, fin, " +
        "jusqu'à, au plus tard, hasta, alle, fine, entro, até, fim, tot, do, til, до",
    }),
    window: periodsColumn({
      label: "Window",
      alternative: true,
      words:
        "time window, slot, time slot, zeitfenster, créneau, plage horaire, ventana, franja, horario, fascia oraria, janela, tijdvenster, okno",
    }),
    soft: yesNoColumn({ label: "May be late", words: "soft, soft window, late allowed" }),
    ...termColumns,
    reference: textColumn({
      label: "Reference",
      words: `${ID_WORDS}, order, auftrag, commande, pedido, ordine`,
      // Tomorrow's file has the same 1, 2, 3, and they are not the same orders.
      fits: (texts, header) => header === "Reference" || !areRowNumbers(texts),
    }),
  },
  spread: columnForEachProduct(/^(0+([.,]0*)?|[-–—]+|n\/?a|null|nan|none)$/i),

  row(values): OrderRow {
    const { product, reference, stationId, unit = (amount) => amount } = values;
    const station = values.station ?? stationId;
    if (station === undefined) throw new RowError("Station is blank");
    const [litres, minLitres] = [unit(values.litres), values.minLitres && unit(values.minLitres)];
    if (minLitres && minLitres > litres)
      throw new RowError(`The minimum, ${litresText(minLitres)}, is more than the order`);
    if (values.window && values.window.length > 1) throw new RowError("An order can have only one window");
    const day = values.day?.day ?? values.earliest?.day ?? values.latest?.day;
    const [earliest = minuteOn(day, values.earliest), latest = minuteOn(day, values.latest)] = values.window?.[0] ?? [];
    const window = windowOf({ earliest, due: minuteOn(day, values.due), latest, soft: values.soft });
    // "Any time" sets the station's usual window aside, which a blank does not.
    const anyTime = values.window ? {} : undefined;
    const terms = { litres, ...readFields(ORDER_FIELDS, { ...values, minLitres }), window: window ?? anyTime };
    return { reference, day, station, stationId, product, ...terms };
  },

  review(rows, review) {
    if (rows.length > 0 && rows.every(({ row }) => row.litres < 100) && rows.some(({ row }) => row.litres > 0)) {
      review.note(`Every order is under ${litresText(100)}. If these are cubic metres, put m³ in the header.`);
    }
    return withoutRepeats(
      rows,
      review,
      (order) => order.reference && `${order.reference}\n${order.product}`,
      (order) => `Order ${quoted(order.reference ?? "")}`,
    );
  },

  examples: [
    { station: "Alder Point", product: "Diesel", litres: 6000, priority: "normal" },
    {
      station: "Alder Point",
      product: "Petrol 95",
      litres: 4500,
      earliest: "07:00",
      latest: "12:00",
      priority: "high",
    },
  ],
});
