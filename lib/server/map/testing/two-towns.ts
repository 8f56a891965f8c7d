import { type MapNode, type MapWay, writeExtract } from "./write-extract";

// Westby and Easton are two halves of a grid of 12 by 12 junctions, with a river between columns 5 and 6.

const SIDE = 12;
const STEP = 0.005;

/** Rows are 556 m apart, and columns 379 m. */
export const junction = (row: number, column: number) => ({
  lat: Number((47 + row * STEP).toFixed(6)),
  lon: Number((9 + column * STEP).toFixed(6)),
});

/** By row. The further north, the more trucks a bridge lets over. */
const BRIDGES: Record<string, string>[] = [
  { hazmat: "no" },
  { maxheight: "3.5" },
  { maxweight: "25" },
  { maxlength: "12" },
  {},
];
const ROW_NAMES = ["Ferry Road", "Mill Street", "Church Street", "Äulestrasse"];

const house = (street: string, number: string, more = {}) => ({
  "addr:street": street,
  "addr:housenumber": number,
  ...more,
});

export function twoTowns({ bridges = BRIDGES } = {}): Buffer {
  const nodes: MapNode[] = [];
  const ways: MapWay[] = [];
  const addNode = (row: number, column: number, tags?: MapNode["tags"]) =>
    nodes.push({ id: nodes.length + 1, ...junction(row, column), tags });
  const addWay = (ids: number[], tags: MapWay["tags"]) => ways.push({ id: ways.length + 1, nodes: ids, tags });
  const idOf = (row: number, column: number) => row * SIDE + column + 1;
  const lines = Array.from({ length: SIDE }, (_, line) => line);
  const road = { highway: "tertiary" };

  for (const row of lines) for (const column of lines) addNode(row, column);
  for (const line of lines) {
    const name = ROW_NAMES[line] ?? `Lane ${"ABCDEFGHIJKL"[line]}`;
    addWay(
      lines.map((row) => idOf(row, line)),
      road,
    );
    for (const half of [lines.slice(0, 6), lines.slice(6)])
      addWay(
        half.map((column) => idOf(line, column)),
        { ...road, name },
      );
    if (bridges[line]) addWay([idOf(line, 5), idOf(line, 6)], { ...road, ...bridges[line] });
  }
  addWay([addNode(-1, 5.5), addNode(12, 5.5)], { waterway: "river" });
  addNode(3, 1, { place: "village", name: "Westby" });
  addNode(3, 10, { place: "village", name: "Easton" });
  addNode(1.1, 1, house("Mill Street", "4", { "addr:city": "Westby", "addr:postcode": "9001" }));
  addNode(1.1, 10, house("Mill Street", "4", { "addr:city": "Easton", "addr:postcode": "9002" }));
  addNode(3.1, 2, house("Äulestrasse", "12a"));
  addNode(0.1, 9, { amenity: "fuel", name: "Heron Fuels", ...house("Ferry Road", "30") });
  const corners = [addNode(2.1, 8), addNode(2.1, 8.1), addNode(2.2, 8.1), addNode(2.2, 8)];
  addWay([...corners, corners[0]], { building: "yes", ...house("Church Street", "7") });
  return writeExtract(nodes, ways);
}
