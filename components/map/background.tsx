import { useEffect, useMemo, useState } from "react";
import { TileLayer } from "react-leaflet";
import { useMapStatus } from "@/components/travel/use-map-status";
import { LandLayer } from "./land-layer";
import type { Palette } from "./palette";
import { StreetLayer } from "./street-layer";

/** Behind a firewall, a request for a tile may hang rather than fail. */
const PATIENCE_MS = 2000;

/** Tiles where they can be had. Under them lie the uploaded map's streets, and under those the outlines of land. */
export function Background({ tileUrl, palette }: { tileUrl?: string; palette: Palette }) {
  const uploaded = useMapStatus().data?.map;
  const [tiles, setTiles] = useState<"awaited" | "shown" | "missing">("awaited");
  useEffect(() => {
    const timer = setTimeout(() => setTiles((now) => (now === "awaited" ? "missing" : now)), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  const events = useMemo(
    () => ({
      tileload: () => setTiles((now) => (now === "awaited" ? "shown" : now)),
      tileerror: () => setTiles("missing"),
    }),
    [],
  );
  return (
    <>
      <LandLayer palette={palette} />
      {uploaded && (tileUrl === "" || tiles === "missing") && (
        <StreetLayer mapId={uploaded.id} box={uploaded.box} palette={palette} />
      )}
      {tileUrl && (
        <TileLayer
          url={tileUrl}
          referrerPolicy="strict-origin-when-cross-origin"
          keepBuffer={1}
          eventHandlers={events}
        />
      )}
    </>
  );
}
