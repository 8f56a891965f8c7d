import { type ConnectionOptions, connectTo } from "./connection";
import { osrm } from "./osrm";
import type { RoadService } from "./service";
import type { ServiceKind } from "./settings";
import { valhalla } from "./valhalla";

const CLIENTS = { osrm, valhalla };

export function openService(kind: ServiceKind, options: ConnectionOptions): RoadService {
  return CLIENTS[kind](connectTo(options));
}
