import { deflateSync } from "node:zlib";

// Writes the .osm.pbf format, so that tests and benchmarks make their own maps.

type Tags = Record<string, string>;
export type MapNode = { id: number; lat: number; lon: number; tags?: Tags };
export type MapWay = { id: number; nodes: number[]; tags: Tags };

const ELEMENTS_IN_BLOCK = 8000;

function varint(value: number): number[] {
  const bytes: number[] = [];
  let rest = value;
  for (; rest > 127; rest = Math.floor(rest / 128)) bytes.push((rest % 128) + 128);
  return [...bytes, rest];
}

const whole = (field: number, value: number) => Buffer.from([...varint(field * 8), ...varint(value)]);
function message(field: number, ...parts: (Buffer | string)[]): Buffer {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([...varint(field * 8 + 2), ...varint(content.length)]), content]);
}
const packed = (field: number, values: number[]) => message(field, Buffer.from(values.flatMap(varint)));
const zigzag = (value: number) => (value < 0 ? -2 * value - 1 : 2 * value);
const steps = (field: number, values: number[]) =>
  packed(
    field,
    values.map((value, index) => zigzag(value - (values[index - 1] ?? 0))),
  );

function block(type: string, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  const blob = Buffer.concat([whole(2, content.length), message(3, deflateSync(content))]);
  const header = Buffer.concat([message(1, type), whole(3, blob.length)]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

function dataBlocks<Element>(
  elements: Element[],
  group: (some: Element[], indexOf: (text: string) => number) => Buffer,
) {
  return Array.from({ length: Math.ceil(elements.length / ELEMENTS_IN_BLOCK) }, (_, at) => {
    const strings = new Map([["", 0]]);
    const indexOf = (text: string) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
    const content = group(elements.slice(at * ELEMENTS_IN_BLOCK, (at + 1) * ELEMENTS_IN_BLOCK), indexOf);
    return block(
      "OSMData",
      message(1, Buffer.concat([...strings.keys()].map((text) => message(1, text)))),
      message(2, content),
    );
  });
}

/** Both lists must be in the order of their ids. */
export function writeExtract(nodes: MapNode[], ways: MapWay[]): Buffer {
  return Buffer.concat([
    block("OSMHeader", message(4, "OsmSchema-V0.6"), message(4, "DenseNodes")),
    ...dataBlocks(nodes, (some, indexOf) =>
      message(
        2,
        steps(
          1,
          some.map(({ id }) => id),
        ),
        steps(
          8,
          some.map(({ lat }) => Math.round(lat * 1e7)),
        ),
        steps(
          9,
          some.map(({ lon }) => Math.round(lon * 1e7)),
        ),
        packed(
          10,
          some.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(indexOf), 0]),
        ),
      ),
    ),
    ...dataBlocks(ways, (some, indexOf) =>
      Buffer.concat(
        some.map(({ id, nodes, tags }) =>
          message(
            3,
            whole(1, id),
            packed(2, Object.keys(tags).map(indexOf)),
            packed(3, Object.values(tags).map(indexOf)),
            steps(8, nodes),
          ),
        ),
      ),
    ),
  ]);
}
