import { useQueries } from "@tanstack/react-query";
import type { Map as LeafletMap } from "leaflet";
import { useCallback, useState } from "react";
import { useMap, useMapEvent } from "react-leaflet";
import { call } from "@/lib/client/api";
import type { Box } from "@/lib/domain/map/map-status";
import { scaleAt, sheetsOver } from "@/lib/domain/map/street-sheets";
import { CanvasLayer, type Sheet } from "./canvas-layer";
import { paintStreets, type Streets, streetsOf } from "./paint-streets";
import type { Palette } from "./palette";

/** On a very large screen, a coarser scale is taken. */
const MOST_SHEETS = 40;
const RETRY_MS = 10_000;

function sheetsInView(map: LeafletMap, box: Box): string[] {
  const view = map.getBounds().pad(0.2);
  const seen = {
    south: Math.max(box.south, view.getSouth()),
    west: Math.max(box.west, view.getWest()),
    north: Math.min(box.north, view.getNorth()),
    east: Math.min(box.east, view.getEast()),
  };
  for (let scale = scaleAt(map.getZoom()); scale >= 0; scale--) {
    const sheets = sheetsOver(scale, seen);
    if (sheets.length <= MOST_SHEETS) return sheets;
  }
  return [];
}

const loadedOf = (results: { data?: Streets }[]) => results.flatMap(({ data }) => data ?? []);

/** The uploaded map's roads, waters and towns, for when there are no tiles. */
export function StreetLayer({ mapId, box, palette }: { mapId: string; box: Box; palette: Palette }) {
  const map = useMap();
  const [, setMoves] = useState(0);
  useMapEvent("moveend", () => setMoves((moves) => moves + 1));
  const streets = useQueries({
    queries: sheetsInView(map, box).map((sheet) => ({
      queryKey: ["streets", mapId, sheet],
      queryFn: () => call("GET /api/travel/map/streets/{sheet}", { sheet }).then(streetsOf),
      staleTime: Infinity,
      structuralSharing: false,
      // The server may still be building its copy.
      retry: 5,
      retryDelay: RETRY_MS,
    })),
    combine: loadedOf,
  });
  const paint = useCallback(
    (sheet: Sheet) => paintStreets(sheet, streets, map.getZoom(), palette),
    [streets, map, palette],
  );
  return <CanvasLayer name={streets.length > 0 ? "streets" : "no-streets"} zIndex={150} paint={paint} />;
}
