import type { RoadService } from "../../domain/travel/service";
import type { ServiceSettings } from "../../domain/travel/settings";
import { mapEngine } from "../map/engine";
import { localMap } from "../map/local-map";
import { type ConnectionOptions, connectTo } from "./connection";
import { osrm } from "./osrm";
import { valhalla } from "./valhalla";

type Options = ConnectionOptions & Pick<ServiceSettings, "truck" | "mapId">;

export function openService(kind: ServiceSettings["source"], options: Options): RoadService {
  const { truck, mapId = "", timeoutMs } = options;
  if (kind === "map") return mapEngine(() => localMap(mapId, timeoutMs), truck);
  return kind === "osrm" ? osrm(connectTo(options)) : valhalla(connectTo(options), truck);
}
