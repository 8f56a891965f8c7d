import type { RoadService } from "../../domain/travel/service";
import type { ServiceKind } from "../../domain/travel/settings";
import { type ConnectionOptions, connectTo } from "./connection";
import { osrm } from "./osrm";
import { valhalla } from "./valhalla";

const CLIENTS = { osrm, valhalla };

export function openService(kind: ServiceKind, options: ConnectionOptions): RoadService {
  return CLIENTS[kind](connectTo(options));
}
