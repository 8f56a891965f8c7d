import { resolveTruck } from "./defaults";
import type { Truck } from "./fuel";

type Carrier = Pick<Truck, "compartments" | "payloadKg" | "maxTrips">;

export const tankLitres = ({ compartments }: Pick<Truck, "compartments">) =>
  compartments.reduce((sum, { litres }) => sum + litres, 0);

/**
 * The litres that trucks would carry if every trip were made and were full, within its payload at this density.
 * Hours, windows and the fit of orders into compartments can only lower it.
 */
export function dayCapacity(trucks: Carrier[], kgPerLitre: number): number {
  return trucks
    .map(resolveTruck)
    .reduce((sum, truck) => sum + Math.min(tankLitres(truck), truck.payloadKg / kgPerLitre) * truck.maxTrips, 0);
}
