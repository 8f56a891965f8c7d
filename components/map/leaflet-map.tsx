import "leaflet/dist/leaflet.css";
import "./map.css";
import { CRS, type Map as LeafletMap } from "leaflet";
import { Maximize, Minus, Plus } from "lucide-react";
import { useCallback, useState } from "react";
import { MapContainer } from "react-leaflet";
import { useIsDark } from "@/components/shell/theme";
import { IconButton } from "@/components/ui";
import { useSettings } from "@/lib/client/company";
import { Background } from "./background";
import { CanvasLayer, type Sheet } from "./canvas-layer";
import { extentOf, FIT, useFraming } from "./framing";
import { pairOf } from "./geometry";
import { paintGrid, paintPoints, paintRoutes, paintVehicles } from "./paint";
import { DARK, LIGHT } from "./palette";
import { Picking } from "./picking";
import type { RouteMapProps } from "./types";

function Credit({ tileCredit }: { tileCredit?: string }) {
  return (
    <p className="absolute right-0 bottom-0 z-10 max-w-full rounded-tl bg-surface/90 px-1.5 text-[10px] text-muted leading-4">
      {tileCredit && `${tileCredit} · `}Outlines: Natural Earth,{" "}
      <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer" className="underline">
        © OpenStreetMap
      </a>
    </p>
  );
}

export default function LeafletRouteMap(props: RouteMapProps) {
  const { routes, points, vehicles } = props;
  const { tileUrl, tileCredit } = useSettings().data ?? {};
  const isDark = useIsDark();
  const palette = isDark ? DARK : LIGHT;
  const [map, setMap] = useState<LeafletMap | null>(null);
  const isPlane = points.some(({ position }) => typeof position.lat !== "number" && position.x !== undefined);
  const hasPositions = points.some(({ position }) => pairOf(position));
  const extent = () => extentOf(points);
  useFraming(map, props);

  const paintPlan = useCallback(
    (sheet: Sheet) => {
      paintRoutes(sheet, routes ?? []);
      paintPoints(sheet, points, palette);
    },
    [routes, points, palette],
  );
  const paintMoving = useCallback((sheet: Sheet) => paintVehicles(sheet, vehicles ?? [], palette), [vehicles, palette]);
  const paintPaper = useCallback((sheet: Sheet) => paintGrid(sheet, palette), [palette]);

  return (
    <div className="absolute inset-0" data-dark={isDark} style={{ background: isPlane ? palette.land : palette.water }}>
      <MapContainer
        key={String(isPlane)}
        ref={setMap}
        crs={isPlane ? CRS.Simple : CRS.EPSG3857}
        bounds={extent()}
        boundsOptions={FIT}
        minZoom={isPlane ? -12 : 1}
        maxZoom={18}
        zoomSnap={0.25}
        zoomControl={false}
        attributionControl={false}
        className="isolate size-full"
      >
        {isPlane ? (
          <CanvasLayer name="grid" zIndex={100} paint={paintPaper} />
        ) : (
          <Background tileUrl={tileUrl} palette={palette} />
        )}
        <CanvasLayer name="routes" zIndex={400} paint={paintPlan} />
        {vehicles && vehicles.length > 0 && <CanvasLayer name="vehicles" zIndex={450} paint={paintMoving} />}
        <Picking {...props} />
      </MapContainer>
      <div className="absolute top-2 right-2 z-10 flex flex-col rounded-md border bg-surface p-px shadow-xs print:hidden">
        <IconButton size="sm" icon={Plus} label="Zoom in" onClick={() => map?.zoomIn()} />
        <IconButton size="sm" icon={Minus} label="Zoom out" onClick={() => map?.zoomOut()} />
        <IconButton size="sm" icon={Maximize} label="Show everything" onClick={() => map?.fitBounds(extent(), FIT)} />
      </div>
      {!isPlane && <Credit tileCredit={tileUrl && tileCredit} />}
      {!hasPositions && points.length > 0 && (
        <p className="absolute inset-0 z-10 grid place-items-center bg-surface p-6 text-muted">
          These places have no positions, so they cannot be drawn.
        </p>
      )}
    </div>
  );
}
