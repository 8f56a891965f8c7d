import type { TruckSize } from "../../domain/model/truck-size";
import { type RoadService, ServiceError } from "../../domain/travel/service";
import { sourceText } from "../../domain/travel/settings";
import type { Connection } from "../travel/connection";
import { valhalla } from "../travel/valhalla";
import { whyNoEngine } from "./engine-package";
import { MapError } from "./extract-file";
import { MapProcess } from "./map-process";

// Two processes, so that a plan's lines are drawn while a large table is being worked out.
const processes = { matrix: new MapProcess(), route: new MapProcess() };

/** Valhalla on a built map. It speaks as a Valhalla server does, so one client serves both. */
export function mapEngine(findFolder: () => Promise<string>, truck?: TruckSize): RoadService {
  const connection: Connection = async (path, { json, signal }) => {
    const obstacle = whyNoEngine();
    if (obstacle) throw new ServiceError(obstacle);
    const folder = await findFolder().catch((error) => {
      throw error instanceof MapError ? new ServiceError(error.message) : error;
    });
    const task = path === "/route" ? "route" : "matrix";
    const outcome = await processes[task].ask(folder, { task, json }, { signal });
    if ("result" in outcome) return { status: 200, body: outcome.result };
    const { code, message, signal: killedBy } = outcome.error;
    if (typeof code === "number") return { status: 400, body: { error_code: code, error: message } };
    throw new ServiceError(
      `The routing engine stopped: ${message}.${killedBy === "SIGKILL" ? " The server may be short of memory." : ""}`,
    );
  };
  return { ...valhalla(connection, truck), name: sourceText("map") };
}

export function stopEngine(): void {
  for (const process of Object.values(processes)) process.stop();
}
