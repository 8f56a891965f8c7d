import { useQuery } from "@tanstack/react-query";
import { type LatLngBounds, latLngBounds } from "leaflet";
import { useCallback, useState } from "react";
import { useMap, useMapEvent } from "react-leaflet";
import { CanvasLayer, type Sheet } from "./canvas-layer";
import type { Pair } from "./geometry";
import type { Palette } from "./palette";

/** The box that `public/land/singapore.json` covers. */
const SINGAPORE = latLngBounds([0.7, 102.9], [2.0, 104.8]);

type Ring = { pairs: Pair[]; bounds: LatLngBounds };

/** Each ring is a flat list of steps in latitude and longitude, in units of 1/`perDegree`. */
async function fetchRings(name: string): Promise<Ring[]> {
  const response = await fetch(`/land/${name}.json`);
  const { perDegree, rings }: { perDegree: number; rings: number[][] } = await response.json();
  return rings.map((steps) => {
    const pairs: Pair[] = [];
    for (let index = 0, lat = 0, lon = 0; index < steps.length; index += 2) {
      lat += steps[index];
      lon += steps[index + 1];
      pairs.push([lat / perDegree, lon / perDegree]);
    }
    return { pairs, bounds: latLngBounds(pairs) };
  });
}

function useRings(name: string, enabled: boolean) {
  const queryFn = () => fetchRings(name);
  return useQuery({ queryKey: ["land", name], queryFn, enabled, staleTime: "static", structuralSharing: false }).data;
}

function paintRings({ pen, bounds, pixelOf }: Sheet, rings: Ring[], palette: Palette) {
  pen.beginPath();
  for (const ring of rings.filter((candidate) => candidate.bounds.intersects(bounds))) {
    let last = pixelOf(ring.pairs[0]);
    pen.moveTo(last.x, last.y);
    for (const pair of ring.pairs) {
      const next = pixelOf(pair);
      if (Math.abs(next.x - last.x) + Math.abs(next.y - last.y) < 1.5) continue;
      pen.lineTo(next.x, next.y);
      last = next;
    }
    pen.closePath();
  }
  pen.fillStyle = palette.land;
  pen.fill("evenodd");
  pen.strokeStyle = palette.coast;
  pen.stroke();
}

/** Outlines under the tiles, so that there is still a map when the tiles cannot be reached. */
export function LandLayer({ palette }: { palette: Palette }) {
  const map = useMap();
  const isInSingapore = () => SINGAPORE.contains(map.getBounds());
  const [isFine, setFine] = useState(isInSingapore);
  useMapEvent("moveend", () => setFine(isInSingapore()));
  const singapore = useRings("singapore", isFine);
  const world = useRings("world", !isFine);
  const rings = isFine ? singapore : world;
  const paint = useCallback((sheet: Sheet) => rings && paintRings(sheet, rings, palette), [rings, palette]);
  return <CanvasLayer name={rings ? "land" : "sea"} zIndex={100} paint={paint} />;
}
