export { RouteMap } from "./route-map";
export type { MapPoint, MapRoute, MapVehicle, Position } from "./types";
