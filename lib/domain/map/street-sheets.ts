import { z } from "zod";
import type { Box } from "./map-status";

// The offline street map is cut into square sheets, at four scales. A coarser one holds only what can be seen from afar.

/** From the coarsest: the least zoom at which it is drawn, and a sheet's side in degrees. */
export const SCALES = [
  { zoom: 5, degrees: 8 },
  { zoom: 8.5, degrees: 1 },
  { zoom: 11, degrees: 0.25 },
  { zoom: 13, degrees: 0.0625 },
];

/** In the order of drawing. */
export const LINE_KINDS = ["lake", "river", "coast", "service", "street", "link", "main", "motorway"] as const;
export type LineKind = (typeof LINE_KINDS)[number];

export const sheetSchema = z.object({
  lines: z
    .array(z.tuple([z.enum(LINE_KINDS), z.string(), z.string()]))
    .describe("Each is its kind, a polyline with six decimals, and its name"),
  towns: z.array(
    z.object({ name: z.string(), lat: z.number(), lon: z.number(), rank: z.int().describe("0 is a city") }),
  ),
});

export type StreetSheet = z.infer<typeof sheetSchema>;

export const scaleAt = (zoom: number) => SCALES.findLastIndex((scale) => zoom >= scale.zoom);

export function sheetAt(scale: number, lat: number, lon: number): string {
  const { degrees } = SCALES[scale];
  return `${scale}_${Math.floor(lat / degrees)}_${Math.floor(lon / degrees)}`;
}

export const SHEET_NAME = /^\d_-?\d{1,4}_-?\d{1,4}$/;

export function sheetsOver(scale: number, { south, west, north, east }: Box): string[] {
  const { degrees } = SCALES[scale];
  const sheets: string[] = [];
  for (let row = Math.floor(south / degrees); row <= north / degrees; row++) {
    for (let column = Math.floor(west / degrees); column <= east / degrees; column++)
      sheets.push(`${scale}_${row}_${column}`);
  }
  return sheets;
}
