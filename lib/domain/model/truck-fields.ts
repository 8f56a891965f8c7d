import { resolveTruck } from "./defaults";
import type { Fields } from "./fields";
import { DEFAULT_TRACTOR_COST } from "./haulage";
import { weekFields } from "./week-fields";

const { metered, singleProduct, maxTrips, cost } = resolveTruck({});

/** Everything about a truck but its name, terminal and compartments. */
export const TRUCK_FIELDS = {
  metered: {
    kind: "yesNo",
    header: "Metered",
    words:
      "meter, flow meter, has meter, zähler, messanlage, compteur, volucompteur, contador, medidor, contalitri, contatore, licznik",
    usual: metered,
    form: {
      group: "tank",
      label: "Has a meter",
      hint: "Without one, each compartment is emptied whole, for one order.",
    },
  },
  singleProduct: {
    kind: "yesNo",
    header: "One product per trip",
    words: "single product, one product, monoproduit, monoproducto",
    usual: singleProduct,
    form: { group: "tank", label: "One product in each trip" },
  },
  payloadKg: {
    kind: "weight",
    header: "Payload kg",
    words:
      "payload, max payload, max load, max weight, nutzlast, charge utile, carga útil, carga máxima, portata, laadvermogen, ładowność, nosnost",
    form: { group: "load", label: "Payload", blank: "No limit" },
  },
  ladenKg: {
    kind: "weight",
    header: "Laden weight kg",
    words: "laden weight, gross weight, gross vehicle weight, gvw, gcw, gesamtgewicht, zgg, ptac, ptra, mma, dmc",
    path: "size.ladenKg",
    rare: true,
    form: { group: "size", label: "Laden weight", quantity: "payload" },
  },
  heightMetres: {
    kind: "length",
    header: "Height m",
    words: "height, vehicle height, höhe, hauteur, altura, altezza, hoogte, wysokość",
    path: "size.heightMetres",
    rare: true,
    form: { group: "size", label: "Height", quantity: "length" },
  },
  lengthMetres: {
    kind: "length",
    header: "Length m",
    words: "length, vehicle length, länge, longueur, lunghezza, lengte, długość",
    path: "size.lengthMetres",
    rare: true,
    form: { group: "size", label: "Length", quantity: "length" },
  },
  shiftStart: {
    kind: "time",
    header: "Shift start",
    words:
      "shift from, start, start time, from, available from, schichtbeginn, beginn, von, début, " +
      "début service, début poste, inicio, inicio turno, desde, inizio, inizio turno, dalle, begin, " +
      "begin dienst, początek zmiany, od",
    path: "shift.0",
    form: { group: "day", label: "Shift starts" },
  },
  shiftEnd: {
    kind: "time",
    header: "Shift end",
    words:
      "shift until, shift to, end, end time, until, to, finish, available until, schichtende, ende, bis, " +
      "fin, fin service, fin poste, fin turno, hasta, fine, fine turno, alle, fim, fim turno, einde, " +
      "einde dienst, koniec zmiany, do",
    path: "shift.1",
    form: { group: "day", label: "Shift ends" },
  },
  shift: {
    kind: "periods",
    header: "Shift",
    words: "working hours, schicht, horaires, turno, dienst, zmiana",
    alternativeTo: "shift",
  },
  maxTrips: {
    kind: "count",
    header: "Max trips",
    words:
      "trips, maximum trips, trips per day, loads, max touren, touren, max fahrten, fahrten, tournées, " +
      "tournées max, voyages, viajes, viajes max, max viajes, viaggi, viaggi max, max viaggi, viagens, " +
      "ritten, max ritten, kursy, maks kursów",
    usual: maxTrips,
    form: { group: "day", label: "Max trips", order: 1 },
  },
  maxMinutes: {
    kind: "duration",
    header: "Max minutes",
    words: "max hours, max time, max duty, maximum hours, max stunden",
    form: { group: "day", label: "Max time", blank: "No limit" },
  },
  maxKm: {
    kind: "distance",
    header: "Max km",
    words: "max distance, max miles, maximum distance, range",
    form: { group: "day", label: "Max distance", blank: "No limit" },
  },
  restAfter: {
    kind: "duration",
    header: "Rest after minutes",
    words: "rest after, break after, rest after driving",
    path: "rest.afterDrivingMinutes",
    stored: "restAfterMinutes",
    form: { group: "day", label: "Rest after driving", order: 1, blank: "No rests" },
  },
  restFor: {
    kind: "duration",
    header: "Rest minutes",
    words: "rest, break, pause",
    path: "rest.minutes",
    stored: "restMinutes",
    form: { group: "day", label: "Rest for", order: 1 },
  },
  tags: {
    kind: "list",
    header: "Tags",
    words: "features, equipment, permits, merkmale, étiquettes, etiquetas",
    form: { group: "load", label: "Tags", hint: "For sites that need them, between commas." },
  },
  fixed: {
    kind: "money",
    header: "Fixed cost",
    words: "fixed, cost per day, day rate, fixkosten, coût fixe, coste fijo, costo fisso, koszt stały",
    path: "cost.fixed",
    stored: "costFixed",
    usual: cost.fixed,
    form: { group: "cost", label: "Per day used" },
  },
  perKm: {
    kind: "money",
    measure: "perKm",
    header: "Cost per km",
    words: "per km, cost km, kosten pro km, coût par km, coste por km, costo per km",
    path: "cost.perKm",
    stored: "costPerKm",
    usual: cost.perKm,
    form: { group: "cost", label: "Per km", quantity: "mileage" },
  },
  perHour: {
    kind: "money",
    header: "Cost per hour",
    words: "per hour, hourly cost, kosten pro stunde, coût par heure, coste por hora",
    path: "cost.perHour",
    stored: "costPerHour",
    usual: cost.perHour,
    form: { group: "cost", label: "Per hour" },
  },
  perTrip: {
    kind: "money",
    header: "Cost per trip",
    words: "per trip, trip cost, kosten pro tour, coste por viaje",
    path: "cost.perTrip",
    stored: "costPerTrip",
    usual: cost.perTrip,
    form: { group: "cost", label: "Per trip" },
  },
  inService: {
    kind: "yesNo",
    header: "In service",
    words: "active, aktiv, actif, activo, attivo",
    usual: true,
    form: { group: "service", label: "In service", hint: "A truck that is out of service is left out of new plans." },
  },
  ...weekFields("Shift"),
} as const satisfies Fields;

const { shiftStart, shiftEnd, fixed, perKm, inService } = TRUCK_FIELDS;
const usedDaysOnly = { group: "day", label: "Cost per day", hint: "Only on days when it drives." };

/** The same for a haulage truck. */
export const TRACTOR_FIELDS = {
  shiftStart,
  shiftEnd,
  returns: {
    kind: "yesNo",
    header: "Returns to base",
    words: "returns, return, back to base",
    usual: false,
    form: { group: "service", label: "Returns to its base", hint: "Otherwise its day ends at its last delivery." },
  },
  fixed: { ...fixed, usual: DEFAULT_TRACTOR_COST.fixed, form: usedDaysOnly },
  perKm: {
    ...perKm,
    usual: DEFAULT_TRACTOR_COST.perKm,
    form: { group: "day", label: "Cost per km", quantity: "mileage" },
  },
  inService,
} as const satisfies Fields;
