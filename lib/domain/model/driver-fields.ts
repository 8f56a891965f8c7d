import type { Fields } from "./fields";
import { TRUCK_FIELDS } from "./truck-fields";
import { weekFields } from "./week-fields";

const { shiftStart, shiftEnd, shift, maxMinutes, restAfter, restFor, fixed, perHour, inService } = TRUCK_FIELDS;
const limit = (label: string, blank = "No limit") => ({ group: "limits", label, blank });

/** Everything about a driver but their name, base and trucks. */
export const DRIVER_FIELDS = {
  shiftStart,
  shiftEnd,
  shift,
  maxMinutes: { ...maxMinutes, form: limit("Max time") },
  maxDrivingMinutes: {
    kind: "duration",
    header: "Max driving minutes",
    words: "max driving, max driving hours, driving hours, lenkzeit",
    form: limit("Max driving"),
  },
  offMinutes: {
    kind: "duration",
    header: "Off minutes",
    words: "daily rest, time off, off hours, ruhezeit",
    form: limit("Off between days", "0"),
  },
  restAfter: { ...restAfter, form: limit("Rest after driving", "The truck's") },
  restFor: { ...restFor, form: limit("Rest for", "") },
  tags: {
    kind: "list",
    header: "Passes",
    words: "tags, permits, training, certificates, cards",
    form: { group: "passes", label: "Passes", hint: "For sites that need these tags, between commas." },
  },
  fixed: { ...fixed, form: { group: "cost", label: "Per day worked" } },
  perHour,
  inService: { ...inService, form: { group: "service", label: "In service", hint: "For leave, use the calendar." } },
  ...weekFields("Shift"),
} as const satisfies Fields;
