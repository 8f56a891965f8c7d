import { followTank, type TankDelivery, type TankReport } from "../evaluate/week/tank";
import { MINUTES_IN_DAY } from "../model/clock";
import { resolveTank } from "../model/week";
import type { StationWishes } from "./wishes";

const NOON = MINUTES_IN_DAY / 2;

/**
 * A tank as it would be if wishes came true with no other change, to show until trucks have been found for them. A moved
 * delivery keeps its hour and its litres, a new one fills the tank at noon, and none brings more than fits.
 */
export function sketchTank({ tank, deliveries }: TankReport, changes: StationWishes, days: number): TankReport {
  const isForbidden = ({ day }: TankDelivery) => changes.some(([its, pinned]) => its === day && pinned?.length === 0);
  const moved = deliveries.find(isForbidden);
  const added = changes.flatMap(([day, pinned]): TankDelivery[] => {
    if (!pinned?.includes(tank.id) || deliveries.some((each) => each.day === day)) return [];
    const at = day * MINUTES_IN_DAY + (moved ? moved.at - moved.day * MINUTES_IN_DAY : NOON);
    return [{ truck: "", trip: 0, stop: 0, before: 0, litres: tank.safeFill, ...moved, day, at }];
  });
  const all = [...deliveries.filter((each) => !isForbidden(each)), ...added].map((each) => ({ ...each }));
  const report = followTank(
    resolveTank(tank),
    all.sort((a, b) => a.at - b.at),
    days,
  );
  for (const each of all) each.litres = Math.max(0, Math.min(each.litres, Math.floor(tank.safeFill - each.before)));
  return { tank, ...report };
}
