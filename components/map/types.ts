import type { ReactNode } from "react";

/** Where something is, as a `Site` says it: on the globe, or on a plane in km. What has neither is not drawn. */
export interface Position {
  lat?: number | null;
  lon?: number | null;
  x?: number;
  y?: number;
}

export interface MapRoute {
  /** Several lines may share an id, such as a truck's trips. */
  id: string;
  colour: string;
  /** In driving order. A pair is `[lat, lon]`. */
  path: readonly (Position | readonly [number, number])[];
  dimmed?: boolean;
  selected?: boolean;
  dashed?: boolean;
}

export interface MapPoint {
  id: string;
  position: Position;
  name?: string;
  /** "station" unless given. */
  kind?: "station" | "terminal" | "exchange";
  /** A CSS colour, not a variable. */
  colour?: string;
  /** A few characters inside the marker, such as the stop's number. */
  text?: string;
  /** Rings it in red. */
  short?: boolean;
  selected?: boolean;
  dimmed?: boolean;
}

export interface MapVehicle {
  name: string;
  colour: string;
  position: Position;
}

export interface RouteMapProps {
  /** Its name for screen readers. */
  label: string;
  routes?: readonly MapRoute[];
  points: readonly MapPoint[];
  /** Drawn apart from the rest, so that they can move many times a second. */
  vehicles?: readonly MapVehicle[];
  onPointClick?(id: string): void;
  onRouteClick?(id: string): void;
  onMapClick?(at: { lat: number; lon: number }): void;
  /** Shown at the selected point or, without `onPointClick`, at the one last clicked. */
  popup?(id: string): ReactNode;
  /** The map fits itself to the points when it first has some, and again whenever this changes. */
  fitKey?: string;
  /** Fits as closely as a street, and not just a town. */
  closeUp?: boolean;
  /** Must give it a height. */
  className?: string;
  /** Laid over the map, such as a legend. */
  children?: ReactNode;
}
