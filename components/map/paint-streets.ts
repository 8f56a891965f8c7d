import { CRS, latLng } from "leaflet";
import { LINE_KINDS, type LineKind, type StreetSheet } from "@/lib/domain/map/street-sheets";
import { decodeLine } from "@/lib/domain/travel/line";
import type { Sheet } from "./canvas-layer";
import type { Pixel } from "./geometry";
import type { Palette } from "./palette";

/** A line's points are pixels at zoom 0, so that drawing one is a product and a sum. */
type Line = { kind: LineKind; name: string; points: Pixel[] };

/** A class, so that React Query compares it by identity, and not point by point. */
export class Streets {
  constructor(
    readonly lines: Line[],
    readonly towns: StreetSheet["towns"],
  ) {}
}

export function streetsOf({ lines, towns }: StreetSheet): Streets {
  const pointsOf = (line: string) =>
    decodeLine(line).map(({ lat, lon }) => CRS.EPSG3857.latLngToPoint(latLng(lat, lon), 0));
  return new Streets(
    lines.map(([kind, line, name]) => ({ kind, name, points: pointsOf(line) })),
    towns,
  );
}

/** The width at zoom 13, the least zoom at which it is drawn, and its colour. */
const PENS: Record<LineKind, [width: number, zoom: number, colour: keyof Palette]> = {
  lake: [0, 0, "river"],
  river: [3, 0, "river"],
  coast: [1.5, 0, "coast"],
  service: [0.5, 14, "street"],
  street: [1, 11.5, "street"],
  link: [1.7, 0, "street"],
  main: [2.4, 0, "road"],
  motorway: [3.2, 0, "road"],
};
const INLAND_ZOOM = 9.5;
const STREET_NAMES_ZOOM = 15;
const TOWN_SIZES = [14, 12, 11, 10, 10];

type Label = { text: string; at: Pixel; size: number; angle?: number; isTown?: boolean };

export function paintStreets(sheet: Sheet, streets: Streets[], zoom: number, palette: Palette): void {
  const { pen, pixelOf } = sheet;
  const scale = 2 ** zoom;
  // Latitude and longitude 0 lie in the middle of the world's one tile, of 256 pixels.
  const middle = pixelOf([0, 0]);
  const onSheet = ({ x, y }: Pixel) => ({ x: (x - 128) * scale + middle.x, y: (y - 128) * scale + middle.y });
  const lines = streets.flatMap((each) => each.lines);
  Object.assign(pen, { lineCap: "round", lineJoin: "round" });

  // Close up, the outlines below are far out. They are still the only sign of which side of a coast is the sea.
  if (zoom >= INLAND_ZOOM && lines.length > 0 && !lines.some(({ kind }) => kind === "coast")) {
    pen.fillStyle = palette.land;
    pen.fillRect(0, 0, sheet.width, sheet.height);
  }

  for (const kind of LINE_KINDS) {
    const [width, leastZoom, colour] = PENS[kind];
    if (zoom < leastZoom) continue;
    pen.beginPath();
    for (const line of lines) {
      if (line.kind !== kind) continue;
      for (const [index, point] of line.points.entries()) {
        const { x, y } = onSheet(point);
        if (index === 0) pen.moveTo(x, y);
        else pen.lineTo(x, y);
      }
    }
    Object.assign(pen, { fillStyle: palette[colour], strokeStyle: palette[colour] });
    pen.lineWidth = Math.max(0.7, width * 1.4 ** (zoom - 13));
    if (kind === "lake") pen.fill();
    else pen.stroke();
  }

  const towns = streets
    .flatMap((each) => each.towns)
    .sort((a, b) => a.rank - b.rank)
    .map(({ name, lat, lon, rank }) => ({ text: name, at: pixelOf([lat, lon]), size: TOWN_SIZES[rank], isTown: true }));
  const named = zoom < STREET_NAMES_ZOOM ? [] : lines.filter(({ name, kind }) => name && kind !== "lake");
  paintLabels(
    sheet,
    [...towns, ...named.flatMap(({ name, points }) => streetLabel(name, points.map(onSheet)))],
    palette,
  );
}

/** Along the middle of the street, if it is long enough there to carry its name. */
function streetLabel(text: string, points: Pixel[]): Label[] {
  const middle = (points.length - 1) >> 1;
  const [from, to] = [points[middle], points[middle + 1]];
  const [first, last] = [points[0], points[points.length - 1]];
  if (Math.hypot(last.x - first.x, last.y - first.y) < text.length * 5) return [];
  const at = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  return [{ text, at, size: 10, angle: Math.atan((to.y - from.y) / (to.x - from.x)) }];
}

/** In the order given, leaving out any that would cover one before it. */
function paintLabels({ pen, width, height }: Sheet, labels: Label[], palette: Palette): void {
  const taken: (Pixel & { across: number; up: number })[] = [];
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineWidth: 3, strokeStyle: palette.land });
  for (const { text, at, size, angle = 0, isTown } of labels) {
    if (at.x < 0 || at.y < 0 || at.x > width || at.y > height) continue;
    pen.font = `${isTown ? 600 : 400} ${size}px system-ui, sans-serif`;
    const half = pen.measureText(text).width / 2;
    const box = { ...at, across: half * Math.cos(angle) + 6, up: half * Math.abs(Math.sin(angle)) + size * 0.8 };
    const covers = (other: typeof box) =>
      Math.abs(other.x - box.x) < other.across + box.across && Math.abs(other.y - box.y) < other.up + box.up;
    if (taken.some(covers)) continue;
    taken.push(box);
    pen.save();
    pen.translate(at.x, at.y);
    pen.rotate(angle);
    pen.fillStyle = isTown ? palette.town : palette.muted;
    pen.strokeText(text, 0, 0);
    pen.fillText(text, 0, 0);
    pen.restore();
  }
}
