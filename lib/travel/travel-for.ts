import type { Site, Travel } from "../model/site";

/** The distances and times between these sites, in their order, from the source that the company has chosen. */
export async function travelFor(_sites: Site[]): Promise<Travel> {
  return { kind: "straight", detour: 1.3, speedKmh: 40 };
}
