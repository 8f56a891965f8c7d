import { join } from "node:path";
import type { FoundPlace } from "../../domain/map/addresses";
import { straightKm } from "../../domain/model/roads";
import type { Point } from "../../domain/travel/service";
import { streetKey } from "./address-words";
import type { Feature } from "./read-extract";
import { readShelf, Shelves } from "./shelves";
import { roadOf, type Town, townOf } from "./street-sheets";
import { Towns } from "./towns";

// Streets, towns and fuel stations are searched in memory. Houses are twenty times as many, and stay on disk by street.

export type Entry = Point & {
  kind: Exclude<FoundPlace["kind"], "address">;
  title: string;
  town: string;
  /** Postcodes, suburbs and brands by which it may be asked for too. */
  within: string[];
  /** A town's. */
  rank?: number;
  address?: string;
};
export type House = [street: number, number: string, lat: number, lon: number, town: string, postcode: string];

const HOUSE_SHELVES = 1024;
/** Further apart than this, two streets of one name are two streets. */
const SAME_STREET_KM = 2;

const middleOf = (points: Point[]): Point => ({
  lat: Number((points.reduce((sum, { lat }) => sum + lat, 0) / points.length).toFixed(6)),
  lon: Number((points.reduce((sum, { lon }) => sum + lon, 0) / points.length).toFixed(6)),
});

export class AddressBookWriter {
  readonly counts = { addresses: 0, fuelStations: 0, towns: 0 };
  private readonly shelves: Shelves;
  private readonly entries: Entry[] = [];
  private readonly streets = new Map<string, number[]>();
  private readonly towns = new Towns();

  constructor(folder: string) {
    this.shelves = new Shelves(join(folder, "addresses"));
  }

  add(feature: Feature): void {
    const { tags, points } = feature;
    const town = townOf(feature);
    if (town) this.addTown(town);
    // Towns are nodes, which all come before the first road.
    const midway = points[points.length >> 1];
    if (tags.name && roadOf(tags)) this.streetAt(tags.name, midway, this.towns.namesAt(midway)[0]);

    const [street, number] = [tags["addr:street"] ?? tags["addr:place"], tags["addr:housenumber"]];
    if (tags.amenity !== "fuel" && !(street && number)) return;
    const at = middleOf(points);
    const [city = "", postcode = ""] = [tags["addr:city"], tags["addr:postcode"]];
    if (street && number) {
      const id = this.streetAt(street, at, city);
      if (postcode && !this.entries[id].within.includes(postcode)) this.entries[id].within.push(postcode);
      for (const each of number.split(/\s*[;,]\s*/)) {
        this.shelves.put(String(id % HOUSE_SHELVES), [id, each, at.lat, at.lon, city, postcode] satisfies House);
      }
      this.counts.addresses++;
    }
    if (tags.amenity === "fuel") {
      const title = tags.name ?? tags.brand ?? tags.operator ?? "Fuel station";
      const address = [street, street && number].filter(Boolean).join(" ");
      const within = [postcode, tags.brand ?? ""].filter(Boolean);
      this.entries.push({ kind: "fuel", title, address, town: city, within, ...at });
      this.counts.fuelStations++;
    }
  }

  private addTown(town: Town): void {
    const { name, lat, lon, rank } = town;
    this.towns.add(town);
    this.entries.push({ kind: "town", title: name, town: "", within: [], lat, lon, rank });
    this.counts.towns++;
  }

  private streetAt(title: string, at: Point, town = ""): number {
    const key = `${streetKey(title)}, ${town}`;
    const known = this.streets.get(key)?.findLast((id) => straightKm(this.entries[id], at) < SAME_STREET_KM);
    if (known !== undefined) return known;
    const id = this.entries.push({ kind: "street", title, town, within: [], ...middleOf([at]) }) - 1;
    if (!this.streets.get(key)?.push(id)) this.streets.set(key, [id]);
    return id;
  }

  finish(): void {
    for (const entry of this.entries) {
      const names = entry.kind === "town" ? [] : this.towns.namesAt(entry);
      const town = entry.town || (names[0] ?? "");
      this.shelves.put("entries", { ...entry, town, within: [...entry.within, ...names.slice(1)] });
    }
    this.shelves.flush();
  }
}

export const readEntries = (folder: string) => readShelf<Entry>(join(folder, "addresses"), "entries");

export async function housesOn(folder: string, street: number): Promise<House[]> {
  const houses = await readShelf<House>(join(folder, "addresses"), String(street % HOUSE_SHELVES));
  return houses.filter(([id]) => id === street);
}
