import type { StationRecord } from "./company";

type Nameable = Pick<StationRecord, "id" | "name" | "code" | "address" | "lat" | "lon">;

const positionOf = ({ lat, lon }: Nameable) =>
  lat === undefined || lon === undefined ? undefined : `${lat.toFixed(4)}, ${lon.toFixed(4)}`;

const plainLabel = (station: Nameable) =>
  station.name || station.code || station.address || `Station ${positionOf(station) ?? station.id}`;

/** What tells namesakes apart, from the most readable to the one that cannot fail. */
const DETAILS = [
  (station: Nameable) => station.code ?? (station.address || positionOf(station)),
  (station: Nameable) => station.code ?? positionOf(station),
  (station: Nameable) => station.code ?? station.id,
];

/** A name for each station id that is never blank and never shared: "Orlen (0042)" where there are many "Orlen". */
export function stationLabels(stations: Nameable[]): Map<string, string> {
  const labels = new Map(stations.map((station) => [station.id, plainLabel(station)]));
  for (const detailOf of DETAILS) {
    const uses = new Map<string | undefined, number>();
    for (const label of labels.values()) uses.set(label.toLowerCase(), (uses.get(label.toLowerCase()) ?? 0) + 1);
    const namesakes = stations.filter((station) => uses.get(labels.get(station.id)?.toLowerCase()) !== 1);
    for (const station of namesakes) {
      labels.set(station.id, `${plainLabel(station)} (${detailOf(station) ?? station.id})`);
    }
  }
  return labels;
}

/** The order in which people expect names: "T2" before "T10", whatever the case. */
export const compareNames = new Intl.Collator("en", { numeric: true }).compare;
