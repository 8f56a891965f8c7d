import type { Fields } from "./fields";
import { weekFields } from "./week-fields";

/** What a station or terminal gives a day's problem, besides its name and position. */
export const SITE_FIELDS = {
  stopMinutes: {
    kind: "duration",
    header: "Stop minutes",
    words:
      "stop time, service time, service minutes, loading time, loading minutes, unloading time, standzeit, " +
      "temps d'arrêt, tiempo parada, tempo sosta, czas postoju",
    form: { group: "handling", label: "Time per visit", blank: "0" },
  },
  litresPerMinute: {
    kind: "number",
    measure: "rate",
    header: "Litres per minute",
    words: "liters per minute, l min, lpm, pump rate, flow rate, pumping rate, liter pro minute, débit, caudal",
    form: { group: "handling", label: "Pump rate", quantity: "rate", blank: "No limit" },
  },
  open: {
    kind: "periods",
    header: "Open",
    words:
      "opening hours, hours, opening times, öffnungszeiten, horaires, horario, orario, orari, openingstijden, godziny otwarcia",
  },
  opens: { kind: "time", header: "Opens", words: "open, open from, opening time, opens at", alternativeTo: "open" },
  closes: {
    kind: "time",
    header: "Closes",
    words: "close, open until, closing time, closes at",
    alternativeTo: "open",
  },
  requires: {
    kind: "list",
    header: "Truck needs",
    words: "requires, required tags, needs, access tags",
    form: { group: "handling", label: "Trucks need tags" },
  },
} as const satisfies Fields;

export const STATION_FIELDS = { ...SITE_FIELDS, ...weekFields("Open") };

export const TERMINAL_FIELDS = {
  ...STATION_FIELDS,
  bays: {
    kind: "count",
    header: "Bays",
    words: "loading bays, gantries, lanes, ladespuren, stanowiska",
    rare: true,
    form: { group: "rack", label: "Loading bays", blank: "No limit", hint: "Trucks that can load at once." },
  },
  yard: {
    kind: "yesNo",
    header: "Yard",
    words: "yard only, no fuel",
    rare: true,
    form: { group: "yard", label: "A yard with no fuel", hint: "Trucks sleep here, and load elsewhere." },
  },
} as const satisfies Fields;
