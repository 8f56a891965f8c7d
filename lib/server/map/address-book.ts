import { join } from "node:path";
import type { FoundPlace } from "../../domain/map/addresses";
import { straightKm } from "../../domain/model/roads";
import type { Point } from "../../domain/travel/service";
import { streetKey } from "./address-words";
import type { Feature } from "./read-extract";
import { readShelf, Shelves } from "./shelves";
import { roadOf, type Town, townOf } from "./street-sheets";

// Streets, towns and fuel stations are searched in memory. Houses are twenty times as many, and stay on disk by street.

/** `within` holds the towns and postcodes by which it may be asked for, its own town first. */
export type Entry = Point & {
  kind: Exclude<FoundPlace["kind"], "address">;
  title: string;
  within: string[];
  address?: string;
};
export type House = [street: number, number: string, lat: number, lon: number, town: string, postcode: string];

const HOUSE_SHELVES = 1024;
const TOWN_CELL_DEGREES = 0.2;
/** By rank, how far a place's name is used. Of those in reach, the nearest for its size names a street. */
const REACH_KM = [15, 6, 4, 2, 1];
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
  private readonly towns = new Map<string, Town[]>();

  constructor(folder: string) {
    this.shelves = new Shelves(join(folder, "addresses"));
  }

  add(feature: Feature): void {
    const { tags, points } = feature;
    const town = townOf(feature);
    if (town) this.addTown(town);
    if (tags.name && roadOf(tags)) this.streetAt(tags.name, points[points.length >> 1]);

    const [street, number] = [tags["addr:street"] ?? tags["addr:place"], tags["addr:housenumber"]];
    if (tags.amenity !== "fuel" && !(street && number)) return;
    const at = middleOf(points);
    const [city = "", postcode = ""] = [tags["addr:city"], tags["addr:postcode"]];
    const within = [city, postcode].filter(Boolean);
    if (street && number) {
      const id = this.streetAt(street, at);
      const entry = this.entries[id];
      entry.within = [...new Set([city, ...entry.within, postcode])].filter(Boolean);
      for (const each of number.split(/\s*[;,]\s*/)) {
        this.shelves.put(String(id % HOUSE_SHELVES), [id, each, at.lat, at.lon, city, postcode] satisfies House);
      }
      this.counts.addresses++;
    }
    if (tags.amenity === "fuel") {
      const title = tags.name ?? tags.brand ?? tags.operator ?? "Fuel station";
      const address = [street, street && number].filter(Boolean).join(" ");
      this.entries.push({ kind: "fuel", title, address, within: [...within, tags.brand ?? []].flat(), ...at });
      this.counts.fuelStations++;
    }
  }

  private addTown(town: Town): void {
    const { name, lat, lon } = town;
    const cell = `${Math.floor(lat / TOWN_CELL_DEGREES)} ${Math.floor(lon / TOWN_CELL_DEGREES)}`;
    if (!this.towns.get(cell)?.push(town)) this.towns.set(cell, [town]);
    this.entries.push({ kind: "town", title: name, within: [], lat, lon });
    this.counts.towns++;
  }

  private streetAt(title: string, at: Point): number {
    const key = streetKey(title);
    const known = this.streets.get(key)?.findLast((id) => straightKm(this.entries[id], at) < SAME_STREET_KM);
    if (known !== undefined) return known;
    const id = this.entries.push({ kind: "street", title, within: [], ...middleOf([at]) }) - 1;
    if (!this.streets.get(key)?.push(id)) this.streets.set(key, [id]);
    return id;
  }

  private nearestTown(at: Point): string | undefined {
    const [row, column] = [at.lat, at.lon].map((degrees) => Math.floor(degrees / TOWN_CELL_DEGREES));
    let best = { name: undefined as string | undefined, share: 1 };
    for (const cell of [-1, 0, 1].flatMap((up) => [-1, 0, 1].map((right) => `${row + up} ${column + right}`))) {
      for (const town of this.towns.get(cell) ?? []) {
        const share = straightKm(town, at) / REACH_KM[town.rank];
        if (share < best.share) best = { name: town.name, share };
      }
    }
    return best.name;
  }

  finish(): void {
    for (const entry of this.entries) {
      // Most roads, and many houses, do not say which town they are in.
      const town = entry.kind === "town" ? undefined : this.nearestTown(entry);
      const saysTown = /^\D+$/.test(entry.within[0] ?? "") && entry.within[0] !== entry.title;
      if (town) entry.within = [...new Set(saysTown ? [...entry.within, town] : [town, ...entry.within])];
      this.shelves.put("entries", entry);
    }
    this.shelves.flush();
  }
}

export const readEntries = (folder: string) => readShelf<Entry>(join(folder, "addresses"), "entries");

export async function housesOn(folder: string, street: number): Promise<House[]> {
  const houses = await readShelf<House>(join(folder, "addresses"), String(street % HOUSE_SHELVES));
  return houses.filter(([id]) => id === street);
}
