import { DomUtil, type LatLng, type LatLngBounds, type Map as LeafletMap, type ZoomAnimEvent } from "leaflet";
import { useEffect, useRef } from "react";
import { useMap } from "react-leaflet";
import type { Pair, Pixel } from "./geometry";

export interface Sheet {
  pen: CanvasRenderingContext2D;
  width: number;
  height: number;
  bounds: LatLngBounds;
  pixelOf(pair: Pair): Pixel;
}

/** The canvas reaches this share past each edge, so that panning only slides it. It is painted when the map rests. */
const MARGIN = 0.4;

function paintSheet(map: LeafletMap, canvas: HTMLCanvasElement, paint: (sheet: Sheet) => void): LatLng {
  const view = map.getSize();
  const size = view.multiplyBy(1 + 2 * MARGIN).round();
  const corner = map.containerPointToLayerPoint(view.multiplyBy(-MARGIN)).round();
  const density = Math.min(2, window.devicePixelRatio);
  DomUtil.setPosition(canvas, corner);
  const [width, height] = [Math.round(size.x * density), Math.round(size.y * density)];
  // Giving a canvas a size allocates it anew, which is far slower than clearing it.
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.style.width = `${size.x}px`;
  canvas.style.height = `${size.y}px`;
  const origin = map.getPixelOrigin().add(corner);
  const pen = canvas.getContext("2d");
  if (pen) {
    pen.clearRect(0, 0, width, height);
    pen.save();
    pen.scale(density, density);
    const pixelOf = (pair: Pair) => map.project(pair).subtract(origin);
    paint({ pen, width: size.x, height: size.y, bounds: map.getBounds().pad(MARGIN), pixelOf });
    pen.restore();
  }
  return map.layerPointToLatLng(corner);
}

/** One canvas for thousands of shapes, where Leaflet would keep an object for each. `paint` must be memoised. */
export function CanvasLayer({ name, zIndex, paint }: { name: string; zIndex: number; paint(sheet: Sheet): void }) {
  const map = useMap();
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    const element = DomUtil.create("canvas", "leaflet-zoom-animated", map.getPane("mapPane"));
    Object.assign(element.style, { position: "absolute", zIndex, pointerEvents: "none" });
    element.dataset.layer = name;
    canvas.current = element;
    return () => element.remove();
  }, [map, name, zIndex]);

  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    let corner = map.getCenter();
    let paintedZoom = map.getZoom();
    function repaint() {
      if (element) corner = paintSheet(map, element, paint);
      paintedZoom = map.getZoom();
    }
    function stretch({ center, zoom }: Pick<ZoomAnimEvent, "center" | "zoom">) {
      const pane = map.containerPointToLayerPoint(map.getSize().divideBy(2));
      const offset = map.project(corner, zoom).subtract(map.project(center, zoom)).add(pane);
      if (element) DomUtil.setTransform(element, offset, map.getZoomScale(zoom, paintedZoom));
    }
    const handlers = {
      moveend: repaint,
      zoomanim: stretch,
      zoom: () => stretch({ center: map.getCenter(), zoom: map.getZoom() }),
    };
    repaint();
    map.on(handlers);
    return () => void map.off(handlers);
  }, [map, paint]);

  return null;
}
