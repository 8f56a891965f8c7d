"use client";

import clsx from "clsx";
import { type ComponentType, useEffect, useState } from "react";
import type { RouteMapProps } from "./types";

type Loaded = { LeafletRouteMap?: ComponentType<RouteMapProps>; error?: unknown };

// Leaflet needs a window as soon as it is imported. It is fetched while the page waits for its data, and without
// Suspense, which would hold the map back for 300 ms after its fallback.
const loading: Promise<Loaded> | undefined =
  typeof window === "undefined"
    ? undefined
    : import("./leaflet-map").then(
        (module) => ({ LeafletRouteMap: module.default }),
        (error) => ({ error }),
      );

export function RouteMap({ className, children, ...props }: RouteMapProps) {
  const [{ LeafletRouteMap, error }, setLoaded] = useState<Loaded>({});
  useEffect(() => void loading?.then(setLoaded), []);
  if (error) throw error;
  return (
    <section
      data-map
      aria-label={props.label}
      className={clsx("relative isolate overflow-hidden bg-sunken", className)}
    >
      {LeafletRouteMap && <LeafletRouteMap {...props} />}
      {children}
    </section>
  );
}
