import type { Map as LeafletMap } from "leaflet";
import { type ReactNode, useState } from "react";
import { Popup, useMapEvents } from "react-leaflet";
import { distanceToSegment, type Pair, type Pixel, pairOf, pairsOf } from "./geometry";
import type { MapPoint, MapRoute, RouteMapProps } from "./types";

const POINT_REACH_PX = 12;
const ROUTE_REACH_PX = 6;

function nearest<Item>(items: readonly Item[], reach: number, distanceOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let least = reach;
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}

function pointAt(map: LeafletMap, points: readonly MapPoint[], pixel: Pixel) {
  return nearest(points, POINT_REACH_PX, (point) => {
    const pair = pairOf(point.position);
    const at = pair && map.latLngToLayerPoint(pair);
    // Where two markers share a place, the one that stands out is the one meant.
    return at ? Math.hypot(at.x - pixel.x, at.y - pixel.y) + (point.dimmed ? 1 : 0) : Infinity;
  });
}

function routeAt(map: LeafletMap, routes: readonly MapRoute[], pixel: Pixel) {
  return nearest(routes, ROUTE_REACH_PX, (route) => {
    const line = pairsOf(route.path).map((pair) => map.latLngToLayerPoint(pair));
    return line
      .slice(1)
      .reduce((least, to, index) => Math.min(least, distanceToSegment(pixel, line[index], to)), Infinity);
  });
}

/** Finds what the pointer is on. Names reach the page through React, never as Leaflet's HTML, so they stay text. */
export function Picking({ points, routes = [], onPointClick, onRouteClick, onMapClick, popup }: RouteMapProps) {
  const [hovered, setHovered] = useState<MapPoint>();
  const [clicked, setClicked] = useState<string>();
  const map = useMapEvents({
    mousemove({ layerPoint, originalEvent }) {
      if (originalEvent.buttons) return;
      const point = pointAt(map, points, layerPoint);
      setHovered(point);
      map.getContainer().style.cursor = point && (onPointClick || popup) ? "pointer" : "";
    },
    mouseout: () => setHovered(undefined),
    click({ layerPoint, latlng }) {
      const point = pointAt(map, points, layerPoint);
      setClicked(point?.id);
      if (point && (onPointClick || popup)) return onPointClick?.(point.id);
      const route = onRouteClick && routeAt(map, routes, layerPoint);
      if (route) return onRouteClick(route.id);
      onMapClick?.({ lat: latlng.lat, lon: latlng.wrap().lng });
    },
  });

  const open = popup && points.find((point) => (onPointClick ? point.selected : point.id === clicked));
  const openAt = open && pairOf(open.position);
  const hoveredAt = hovered?.name && hovered.id !== open?.id && pairOf(hovered.position);
  return (
    <>
      {openAt && (
        <PointPopup key={`${open.id} ${openAt}`} at={openAt}>
          {popup(open.id)}
        </PointPopup>
      )}
      {hoveredAt && <NameTag at={map.latLngToContainerPoint(hoveredAt)} name={hovered.name} />}
    </>
  );
}

function NameTag({ at, name }: { at: Pixel; name?: string }) {
  return (
    <span
      className="pointer-events-none absolute z-800 -translate-x-1/2 whitespace-nowrap rounded bg-ink px-1.5 py-0.5 text-surface text-xs"
      style={{ left: at.x, top: at.y - 32 }}
    >
      {name}
    </span>
  );
}

function PointPopup({ at, children }: { at: Pair; children: ReactNode }) {
  // react-leaflet opens the popup anew whenever it is given another array.
  const [position] = useState(at);
  return (
    <Popup
      position={position}
      offset={[0, -4]}
      autoPanPadding={[40, 36]}
      closeButton={false}
      closeOnClick={false}
      closeOnEscapeKey={false}
      minWidth={150}
      maxWidth={280}
    >
      {children}
    </Popup>
  );
}
