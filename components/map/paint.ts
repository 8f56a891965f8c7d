import type { Sheet } from "./canvas-layer";
import { type Pixel, pairOf, pairsOf } from "./geometry";
import type { Palette } from "./palette";
import type { MapPoint, MapRoute, MapVehicle } from "./types";

type Pen = CanvasRenderingContext2D;

const FONT = "Inter, ui-sans-serif, system-ui, sans-serif";
const DIMMED = 0.2;
const MARKER_RADIUS = 8;
const ARROW_EVERY_PX = 110;
/** Past these counts, numbers and arrows hide more than they show. Zooming in or choosing a truck brings them back. */
const MOST_NUMBERS = 350;
const MOST_ARROWED_TRUCKS = 25;
const MOST_NAMED_VEHICLES = 40;

function paintArrows(pen: Pen, line: Pixel[], sheet: Sheet) {
  let untilNext = ARROW_EVERY_PX / 2;
  pen.beginPath();
  for (let index = 1; index < line.length; index++) {
    const [from, to] = [line[index - 1], line[index]];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    for (; untilNext < length; untilNext += ARROW_EVERY_PX) {
      const tip = { x: from.x + dx * untilNext, y: from.y + dy * untilNext };
      if (!isOn(sheet, tip)) continue;
      pen.moveTo(tip.x + dx * 4, tip.y + dy * 4);
      pen.lineTo(tip.x - dx * 4 - dy * 4, tip.y - dy * 4 + dx * 4);
      pen.lineTo(tip.x - dx * 4 + dy * 4, tip.y - dy * 4 - dx * 4);
    }
    untilNext -= length;
  }
  pen.fill();
}

const isOn = (sheet: Sheet, { x, y }: Pixel) => x > -20 && y > -20 && x < sheet.width + 20 && y < sheet.height + 20;

export function paintRoutes(sheet: Sheet, routes: readonly MapRoute[]) {
  const { pen } = sheet;
  const bright = routes.filter((route) => !route.dimmed);
  const isCrowded = new Set(bright.map((route) => route.id)).size > MOST_ARROWED_TRUCKS;
  pen.lineJoin = "round";
  for (const route of [...routes.filter((candidate) => candidate.dimmed), ...bright]) {
    const line = pairsOf(route.path).map(sheet.pixelOf);
    const isFaint = route.dimmed || isCrowded;
    pen.globalAlpha = route.dimmed ? DIMMED : isCrowded ? 0.45 : 0.9;
    pen.strokeStyle = route.colour;
    pen.fillStyle = route.colour;
    pen.lineWidth = isFaint ? 1 : route.selected ? 2.75 : 1.75;
    pen.setLineDash(route.dashed ? [5, 4] : []);
    pen.beginPath();
    for (const { x, y } of line) pen.lineTo(x, y);
    pen.stroke();
    if (!isFaint) paintArrows(pen, line, sheet);
  }
  pen.setLineDash([]);
  pen.globalAlpha = 1;
}

function paintCircle(pen: Pen, { x, y }: Pixel, radius: number, fill?: string, edge?: string, edgeWidth = 1.5) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  if (fill) {
    pen.fillStyle = fill;
    pen.fill();
  }
  if (edge) {
    pen.strokeStyle = edge;
    pen.lineWidth = edgeWidth;
    pen.stroke();
  }
}

function paintText(pen: Pen, text: string, { x, y }: Pixel, colour: string, halo?: string) {
  pen.font = `600 ${halo ? 11 : 10}px ${FONT}`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  if (halo) {
    pen.strokeStyle = halo;
    pen.lineWidth = 3;
    pen.strokeText(text, x, y + 0.5);
  }
  pen.fillStyle = colour;
  pen.fillText(text, x, y + 0.5);
}

function paintStation(pen: Pen, point: MapPoint, at: Pixel, radius: number, palette: Palette) {
  const isNumbered = radius === MARKER_RADIUS;
  pen.globalAlpha = point.dimmed ? 2 * DIMMED : 1;
  if (point.colour) paintCircle(pen, at, radius, point.colour, radius > 3 ? palette.paper : undefined);
  else paintCircle(pen, at, radius, palette.paper, palette.muted);
  if (isNumbered && point.text) paintText(pen, point.text, at, point.colour ? "#ffffff" : palette.ink);
  if (point.short) paintCircle(pen, at, radius + 3, undefined, palette.short, 2);
  if (point.selected) paintCircle(pen, at, radius + (point.short ? 6 : 3), undefined, palette.ink, 2);
}

/** A square for a terminal, a diamond for an exchange point, each with its name. */
function paintBase(pen: Pen, point: MapPoint, at: Pixel, palette: Palette) {
  pen.globalAlpha = 1;
  pen.save();
  pen.translate(at.x, at.y);
  if (point.kind === "exchange") pen.rotate(Math.PI / 4);
  pen.beginPath();
  pen.roundRect(-8, -8, 16, 16, 4);
  pen.fillStyle = point.colour ?? palette.ink;
  pen.strokeStyle = palette.paper;
  pen.lineWidth = 2;
  pen.fill();
  pen.stroke();
  pen.restore();
  if (point.text) paintText(pen, point.text, at, palette.paper);
  else paintCircle(pen, at, 2.5, palette.paper);
  if (point.selected) paintCircle(pen, at, 14, undefined, palette.ink, 2);
  if (point.name) paintText(pen, point.name, { x: at.x, y: at.y + 19 }, palette.ink, palette.paper);
}

export function paintPoints(sheet: Sheet, points: readonly MapPoint[], palette: Palette) {
  const inView = points.flatMap((point) => {
    const pair = pairOf(point.position);
    const at = pair && sheet.pixelOf(pair);
    return at && isOn(sheet, at) ? [{ point, at }] : [];
  });
  const stations = inView.filter(({ point }) => (point.kind ?? "station") === "station");
  const candidates = stations.filter(({ point }) => point.text && !point.dimmed);
  const numbered = new Set(candidates.filter(({ point }) => point.selected));
  if (candidates.length <= MOST_NUMBERS) {
    // A stop whose number would be hidden by a neighbour's stays a dot.
    for (const station of candidates) {
      const isClear = ({ at }: typeof station) => Math.hypot(at.x - station.at.x, at.y - station.at.y) > 13;
      if ([...numbered].every(isClear)) numbered.add(station);
    }
  }
  const dotRadius = stations.length > MOST_NUMBERS ? 2.5 : 4;
  for (const station of stations) {
    if (!numbered.has(station)) paintStation(sheet.pen, station.point, station.at, dotRadius, palette);
  }
  for (const { point, at } of [...numbered].reverse()) paintStation(sheet.pen, point, at, MARKER_RADIUS, palette);
  for (const { point, at } of inView) {
    if (point.kind === "terminal" || point.kind === "exchange") paintBase(sheet.pen, point, at, palette);
  }
}

export function paintVehicles({ pen, pixelOf }: Sheet, vehicles: readonly MapVehicle[], palette: Palette) {
  for (const { name, colour, position } of vehicles) {
    const pair = pairOf(position);
    if (!pair) continue;
    const at = pixelOf(pair);
    paintCircle(pen, at, 5.5, colour, palette.ink, 2);
    if (vehicles.length > MOST_NAMED_VEHICLES) continue;
    pen.font = `600 10px ${FONT}`;
    const width = pen.measureText(name).width + 10;
    pen.beginPath();
    pen.roundRect(at.x - width / 2, at.y - 25, width, 16, 4);
    pen.fillStyle = palette.ink;
    pen.fill();
    paintText(pen, name, { x: at.x, y: at.y - 17 }, palette.paper);
  }
}

/** Squared paper, for problems on a plane. */
export function paintGrid({ pen, bounds, width, height, pixelOf }: Sheet, palette: Palette) {
  const step = 10 ** Math.round(Math.log10((bounds.getEast() - bounds.getWest()) / 25));
  if (!(step > 0)) return;
  pen.fillStyle = palette.coast;
  pen.globalAlpha = 0.4;
  for (let x = Math.ceil(bounds.getWest() / step) * step; x < bounds.getEast(); x += step) {
    pen.fillRect(Math.round(pixelOf([0, x]).x), 0, 1, height);
  }
  for (let y = Math.ceil(bounds.getSouth() / step) * step; y < bounds.getNorth(); y += step) {
    pen.fillRect(0, Math.round(pixelOf([y, 0]).y), width, 1);
  }
}
