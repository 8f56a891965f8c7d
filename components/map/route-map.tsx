"use client";

import clsx from "clsx";
import dynamic from "next/dynamic";
import type { RouteMapProps } from "./types";

// Leaflet needs a window as soon as it is imported.
const LeafletRouteMap = dynamic(() => import("./leaflet-map"), { ssr: false });
// Fetched while the page waits for its data, rather than after.
if (typeof window !== "undefined") import("./leaflet-map").catch(() => undefined);

export function RouteMap({ className, children, ...props }: RouteMapProps) {
  return (
    <section
      data-map
      aria-label={props.label}
      className={clsx("relative isolate overflow-hidden bg-sunken", className)}
    >
      <LeafletRouteMap {...props} />
      {children}
    </section>
  );
}
