import { type LatLngBounds, type Map as LeafletMap, latLngBounds, point as pixel } from "leaflet";
import { useEffect, useEffectEvent, useRef } from "react";
import { type Pair, pairsOf } from "./geometry";
import type { RouteMapProps } from "./types";

const WORLD: Pair[] = [
  [-45, -120],
  [65, 150],
];
export const FIT = { padding: [32, 32] as Pair, maxZoom: 13, animate: false };
const STREET_ZOOM = 16;
/** Among many routes, a chosen one that spans less than this is too small to read. */
const LEAST_ROUTE_PX = 150;
const MANY_ROUTES = 60;

export function extentOf(points: RouteMapProps["points"]): LatLngBounds {
  const placed = pairsOf(points.map((point) => point.position));
  return latLngBounds(placed.length > 0 ? placed : WORLD);
}

/** Keeps the points in view until the user moves the map, and goes to a chosen route that cannot be seen well. */
export function useFraming(map: LeafletMap | null, { points, routes = [], fitKey, closeUp }: RouteMapProps) {
  const isFramed = useRef(true);
  const hasPoints = points.length > 0;
  const chosen = routes.filter((route) => route.selected);
  const chosenId = chosen[0]?.id;

  const fitAll = useEffectEvent(() => {
    isFramed.current = true;
    // Close up, the points that are only there for comparison are left out.
    const framed = closeUp ? points.filter(({ dimmed }) => !dimmed) : points;
    map?.fitBounds(extentOf(framed), closeUp ? { ...FIT, maxZoom: STREET_ZOOM } : FIT);
  });
  useEffect(() => fitAll(), [fitKey, hasPoints]);

  const goToChosen = useEffectEvent(() => {
    const path = chosen.flatMap((route) => pairsOf(route.path));
    if (!map || path.length === 0) return;
    const bounds = latLngBounds(path);
    const span = map.project(bounds.getNorthEast()).distanceTo(map.project(bounds.getSouthWest()));
    const isTooSmall = span < LEAST_ROUTE_PX && routes.length > MANY_ROUTES;
    if (!isTooSmall && map.getBounds().intersects(bounds)) return;
    isFramed.current = false;
    map.fitBounds(bounds, FIT);
  });
  useEffect(() => goToChosen(), [map, chosenId]);

  useEffect(() => {
    if (!map) return;
    const container = map.getContainer();
    const gone = new AbortController();
    const release = () => {
      isFramed.current = false;
    };
    for (const event of ["pointerdown", "wheel", "keydown"]) {
      container.parentElement?.addEventListener(event, release, { capture: true, passive: true, signal: gone.signal });
    }
    const observer = new ResizeObserver(() => {
      // It is also called once at the start, when fitting again would undo the pan that brought a popup into view.
      if (map.getSize().equals(pixel(container.clientWidth, container.clientHeight))) return;
      map.invalidateSize();
      if (isFramed.current) fitAll();
    });
    observer.observe(container);
    map.on("unload", () => observer.disconnect());
    return () => {
      gone.abort();
      observer.disconnect();
    };
  }, [map]);
}
