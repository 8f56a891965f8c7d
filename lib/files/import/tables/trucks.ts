import { MINUTES_IN_DAY, periodOf } from "../../../domain/model/clock";
import type { TruckInput } from "../../../domain/model/company";
import type { Compartment, Truck } from "../../../domain/model/fuel";
import { LIMITS } from "../../../domain/model/limits";
import type { Period } from "../../../domain/model/site";
import { TRUCK_FIELDS } from "../../../domain/model/truck-fields";
import { toShown } from "../../../domain/model/units";
import { litresText } from "../../../domain/model/words";
import { type Cell, textOf } from "../../sheets/sheet";
import { columnsOf, readFields, textColumn, valueColumn, volumeColumn } from "../columns";
import { nameKey, quoted } from "../plain-words";
import { defineTable, RowError, withoutRepeats } from "../table";
import { measureReader, unitIn } from "../values/units";
import { chassisOf, safeLoadColumns, withRules } from "./safe-loads";
import { ID_WORDS, NAME_WORDS, OTHER_THAN_NAME, referring, TERMINAL_WORDS } from "./words";

export type TruckRow = Omit<Truck, "terminal"> & { terminal?: string } & Pick<
    TruckInput,
    "inService" | "week" | "chassis"
  >;

const TRUCK_WORDS =
  "truck, vehicle, tanker, lorry, lkw, fahrzeug, tankwagen, camion, véhicule, citerne, vehículo, veicolo, " +
  "autobotte, mezzo, caminhão, camião, veículo, vrachtwagen, voertuig, pojazd, cysterna, ciężarówka, vozidlo, " +
  "lastbil, бензовоз";
const COMPARTMENT_WORDS =
  "compartments, compartment, compartment sizes, comps, comp, pots, pot, kammern, kammer, compartiments, " +
  "compartiment, compartimentos, compartimento, scomparti, scomparto, compartimenti, compartimenten, komory, " +
  "komora, fack, отсеки";

/** A count, a size, perhaps a unit, and perhaps the product that it is kept for: "2 x 5000 L Diesel". */
const COMPARTMENT = /^(?:(\d\d?)\s*[x×*]\s*)?(\d(?:[\d.,'’]| (?=\d{3}\b))*)\s*(.*)$/i;

function splitCompartments(text: string): string[] {
  // A product's name in brackets may hold any of the separators.
  const parts = (text.match(/(?:\((?:[^()]|\([^()]*\))*\)|[^/;|+\n])+/g) ?? []).map((part) => part.trim());
  return parts.length > 1 ? parts : text.split(/,\s+(?![^(]*\))|(?<=\d{4})[\s,-]+(?=\d{3})|(?<=\d)[\s,-]+(?=\d{4})/);
}

function compartmentsIn(part: string, readLitres: (cell: Cell) => number): Compartment[] {
  const [, count = "1", size, rest] = COMPARTMENT.exec(part) ?? [];
  if (size === undefined) throw new RowError(`${quoted(part)} is not a size. Write them as 9000/7000/5000`);
  const [firstWord] = rest.split(/[\s:(]/);
  const unit = unitIn(firstWord, "volume") ? firstWord : "";
  const litres = readLitres(`${size}${unit}`);
  const product = rest
    .slice(unit.length)
    .replace(/^[\s:=]+/, "")
    .replace(/^\((.*)\)$/, "$1");
  if (product && !rest.endsWith(")") && !/^[\p{L}\p{N}]/u.test(product))
    throw new RowError(`${quoted(part)} is not a size and a product`);
  return litres === 0 ? [] : Array.from({ length: Number(count) }, () => (product ? { litres, product } : { litres }));
}

const compartmentsColumn = valueColumn(
  {
    label: "Compartments",
    words: COMPARTMENT_WORDS,
    pattern: new RegExp(
      `^(${COMPARTMENT_WORDS.replaceAll(", ", "|")}|c|k) ?\\d\\d?( (l|litres|liters|m3|(us |imp )?(gal|gallons)))?$`,
    ),
    repeats: true,
    measure: "litres",
    numeric: true,
  },
  (context) => {
    const readLitres = measureReader("volume", context);
    return (cell): Compartment[] => {
      if (typeof cell !== "string") return cell.number === 0 ? [] : [{ litres: readLitres(cell) }];
      return splitCompartments(textOf(cell))
        .filter(Boolean)
        .flatMap((part) => compartmentsIn(part, readLitres));
    };
  },
);

/** No compartment is as small as this: such a number is a count of them, or cubic metres that do not say so. */
const SMALLEST_COMPARTMENT = 50;

function checkedCompartments(listed: Compartment[]): Compartment[] {
  // Beside a column for each compartment, there may be one that counts them.
  const compartments = listed.filter(({ litres }) => ![litres, toShown("litres", litres)].includes(listed.length - 1));
  if (compartments.length === 0) throw new RowError("Compartments is blank");
  if (compartments.length > LIMITS.compartments) {
    throw new RowError(`Has ${compartments.length} compartments, and the limit is ${LIMITS.compartments}`);
  }
  const tiny = compartments.find(({ litres }) => litres < SMALLEST_COMPARTMENT);
  if (tiny) {
    throw new RowError(
      `A compartment of ${litresText(tiny.litres)} is too small. List the sizes, and put m³ in the header if that is their unit`,
    );
  }
  return compartments;
}

export function shiftOf(start?: number, end?: number): Period | undefined {
  if (start === undefined && end === undefined) return undefined;
  if (end === undefined) throw new RowError("The shift has a start and no end");
  const [from, until] = periodOf(start ?? 0, end);
  if (until < from) throw new RowError("The shift ends before it starts");
  return [from, until === from ? until + MINUTES_IN_DAY : until];
}

export const trucksTable = defineTable({
  name: "trucks",
  noun: "trucks",
  subject: TRUCK_WORDS,
  needsOneOf: ["id", "name"],
  columns: {
    id: textColumn({
      label: "Truck",
      words: `${TRUCK_WORDS}, ${ID_WORDS}, fleet no, unit`,
      hints:
        "registration, reg, reg no, reg number, registration no, registration number, rego, vrn, plate no, plate number, number plate, plate, licence plate, license plate, kennzeichen, immatriculation, matrícula, targa, placa, kenteken, rejestracja",
    }),
    name: textColumn({ label: "Name", alternative: true, words: NAME_WORDS }),
    terminal: textColumn({
      label: "Terminal",
      words: TERMINAL_WORDS,
      hints: referring(TERMINAL_WORDS),
      among: { unless: OTHER_THAN_NAME },
    }),
    compartments: compartmentsColumn,
    capacity: volumeColumn({
      label: "Capacity",
      alternative: true,
      words: "volume, litres, kapazität, capacité, capacidad, capacità, capacidade, inhoud, pojemność",
    }),
    ...columnsOf(TRUCK_FIELDS),
    ...safeLoadColumns,
  },

  row(values): TruckRow {
    const { name, terminal, restAfter, restFor } = values;
    const id = values.id ?? name;
    if (id === undefined) throw new RowError("Truck is blank");
    const compartments = checkedCompartments(
      values.compartments ?? (values.capacity ? [{ litres: values.capacity }] : []),
    );
    if (values.shift && values.shift.length > 1) throw new RowError("A truck can have only one shift");
    const [start = values.shiftStart, end = values.shiftEnd] = values.shift?.[0] ?? [];
    if (restAfter ? restFor === undefined : restFor) {
      throw new RowError("A rest needs both its length and the driving time after which it is due");
    }
    const [shiftStart, shiftEnd] = shiftOf(start, end) ?? [];
    const rest = restAfter ? {} : { restAfter: undefined, restFor: undefined };
    return {
      id,
      name,
      terminal,
      compartments: withRules(compartments, values),
      loadsAt: values.loadsAt,
      chassis: chassisOf(values, compartments.length),
      ...readFields(TRUCK_FIELDS, { ...values, shiftStart, shiftEnd, ...rest }),
    };
  },

  review: (rows, review) =>
    withoutRepeats(
      rows,
      review,
      (truck) => nameKey(truck.id),
      (truck) => `Truck ${quoted(truck.id)}`,
    ),

  examples: [
    {
      id: "T1",
      terminal: "Harbour terminal",
      compartments: "8000/6000/5000",
      metered: true,
      payloadKg: 16000,
      shiftStart: "05:00",
      shiftEnd: "17:00",
      maxTrips: 3,
    },
    {
      id: "T2",
      terminal: "Harbour terminal",
      compartments: "7000 (Diesel)/6000/5000",
      metered: false,
      payloadKg: 15000,
      shiftStart: "15:00",
      shiftEnd: "03:00",
      maxTrips: 2,
    },
  ],
});
