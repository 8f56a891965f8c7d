import { createReadStream } from "node:fs";
import { OSMTransform } from "osm-pbf-parser-node";
import type { Point } from "../../domain/travel/service";
import { BadExtract } from "./extract-file";

export type Tags = Record<string, string | undefined>;
/** A node is a feature of one point. */
export type Feature = { tags: Tags; points: Point[] };

type Element = { type?: string; id: number; lat: number; lon: number; refs: number[]; tags?: Tags };

const ADDRESS_TAGS = ["housenumber", "street", "place", "city", "postcode"].map((part) => `addr:${part}`);
const TAGS = ["name", "brand", "operator", "amenity", "place", "highway", "waterway", "natural", ...ADDRESS_TAGS];
const PAGE = 2 ** 16;
const UNITS_A_DEGREE = 1e7;

/** Every node's position, at 16 bytes each: a Map would take several times that, and holds 16 million at most. */
class Positions {
  private readonly ids: Float64Array[] = [];
  private readonly coordinates: Int32Array[] = [];
  private count = 0;

  private idAt = (index: number) => this.ids[index >>> 16][index % PAGE];

  add({ id, lat, lon }: Element): void {
    if (this.count > 0 && id <= this.idAt(this.count - 1)) {
      throw new BadExtract("The file's nodes are out of order, or repeated. Put them in order with `osmium sort`.");
    }
    const [page, at] = [this.count >>> 16, this.count++ % PAGE];
    this.ids[page] ??= new Float64Array(PAGE);
    this.coordinates[page] ??= new Int32Array(2 * PAGE);
    this.ids[page][at] = id;
    this.coordinates[page][2 * at] = Math.round(lat * UNITS_A_DEGREE);
    this.coordinates[page][2 * at + 1] = Math.round(lon * UNITS_A_DEGREE);
  }

  /** Nothing for a node that lies beyond the extract's edge. */
  of(id: number): Point | undefined {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.idAt(middle) < id) low = middle + 1;
      else high = middle;
    }
    if (low === this.count || this.idAt(low) !== id) return undefined;
    const [page, at] = [this.coordinates[low >>> 16], 2 * (low % PAGE)];
    return { lat: page[at] / UNITS_A_DEGREE, lon: page[at + 1] / UNITS_A_DEGREE };
  }
}

/** Shows `visit` each node, and then each way, that has a tag of interest. */
export async function readExtract(path: string, visit: (feature: Feature) => void, onBytes: (read: number) => void) {
  const positions = new Positions();
  const file = createReadStream(path, { highWaterMark: 256 * 1024 });
  const parser = new OSMTransform(
    { withTags: { node: TAGS, way: TAGS, relation: false } },
    { readableHighWaterMark: 1 },
  );
  for await (const elements of file.pipe(parser) as AsyncIterable<Element[]>) {
    for (const element of elements) {
      const { type, tags, lat, lon, refs } = element;
      if (type === "node") positions.add(element);
      if (!tags) continue;
      const points = type === "node" ? [{ lat, lon }] : refs.flatMap((id) => positions.of(id) ?? []);
      if (points.length > 0) visit({ tags, points });
    }
    onBytes(file.bytesRead);
  }
}
