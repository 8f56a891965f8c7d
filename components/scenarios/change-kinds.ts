import type { Draft } from "@/components/records/use-form";
import type { TruckRecord } from "@/lib/domain/model/company";
import { resolveTruck } from "@/lib/domain/model/defaults";
import { buildOf } from "@/lib/domain/scenarios/catalogue";
import type { Change } from "@/lib/domain/scenarios/scenario";

interface ChangeKind {
  label: string;
  /** What a new change of this kind starts as, given a truck to take after. */
  start(like: TruckRecord | undefined): Draft<Change>;
}

export const CHANGE_KINDS: Record<Change["kind"], ChangeKind> = {
  "add-trucks": {
    label: "Add trucks",
    start: (like) => ({
      kind: "add-trucks",
      count: 1,
      terminal: like?.terminal,
      truck: { compartments: [{}], ...(like && buildOf(like)), name: "New truck" },
    }),
  },
  "remove-trucks": { label: "Remove trucks", start: () => ({ kind: "remove-trucks", trucks: [] }) },
  compartments: {
    label: "Change compartments",
    start: (like) => ({ kind: "compartments", trucks: like && [like.id], compartments: like?.compartments ?? [{}] }),
  },
  "scale-capacity": { label: "Scale capacity", start: () => ({ kind: "scale-capacity", percent: 110 }) },
  meters: { label: "Fit or remove meters", start: () => ({ kind: "meters", metered: true }) },
  shift: { label: "Change shifts", start: (like) => ({ kind: "shift", shift: like?.shift }) },
  trips: {
    label: "Change trips",
    start: (like) => ({ kind: "trips", maxTrips: resolveTruck(like ?? {}).maxTrips + 1 }),
  },
  "truck-costs": { label: "Change trucks' costs", start: () => ({ kind: "truck-costs", cost: {} }) },
  "close-terminal": { label: "Close a terminal", start: () => ({ kind: "close-terminal" }) },
  "shut-rack": { label: "Shut a terminal's rack", start: () => ({ kind: "shut-rack" }) },
  allocation: { label: "Cut or raise allocations", start: () => ({ kind: "allocation", percent: 80 }) },
  "rack-prices": { label: "Move rack prices", start: () => ({ kind: "rack-prices" }) },
  "night-shift": {
    label: "Add a night shift",
    start: (like) => ({ kind: "night-shift", terminal: like?.terminal, count: 2, shift: [18 * 60, 29 * 60] }),
  },
  "scale-demand": { label: "Scale demand", start: () => ({ kind: "scale-demand", percent: 110 }) },
  windows: { label: "Change windows", start: () => ({ kind: "windows", widenMinutes: 30, firmness: "keep" }) },
  prices: { label: "Change prices", start: () => ({ kind: "prices", prices: {} }) },
};
