import { largestOf, type SizedTruck, statesSize } from "../../domain/model/truck-size";
import { type ServiceSettings, type TravelSettings, usesService } from "../../domain/travel/settings";
import { listTrucks } from "../company/trucks";
import { HttpError } from "../http/http-error";
import { mapInUse } from "../map/map-store";
import { getTravelSettings } from "./travel-settings";

/** Trucks out of service count too, so that a day in the workshop changes no road. */
export async function fleetSize() {
  const trucks = (await listTrucks()).map((truck): SizedTruck & { name: string } => ({
    ...truck,
    axles: truck.chassis?.axles,
  }));
  return { size: largestOf(trucks), unsized: trucks.filter((truck) => !statesSize(truck)).map(({ name }) => name) };
}

/** The settings with all else that a service's answers depend on: the truck, and the map. Nothing if it is no service. */
export async function serviceOf(settings: TravelSettings): Promise<ServiceSettings | undefined> {
  if (!usesService(settings)) return undefined;
  if (settings.source === "osrm") return settings;
  const truck = (await fleetSize()).size;
  if (settings.source === "valhalla") return { ...settings, truck };
  const map = await mapInUse();
  if (!map) throw new HttpError(409, "No map has been uploaded. Upload one in Settings.");
  return { ...settings, truck, mapId: map.id };
}

export async function chosenService(): Promise<ServiceSettings> {
  const service = await serviceOf(await getTravelSettings());
  if (!service) throw new HttpError(409, "No road service is set.");
  return service;
}
