import { sum, TOLERANCE } from "../evaluate/context";
import type { Cause } from "../findings/causes";
import { resolveTruck } from "../model/defaults";
import type { Order } from "../model/fuel";
import { nameOf } from "../model/words";
import { terminalFor } from "../routing/supply";
import { tripsOf } from "./attempts";
import { addressOf, type Crew, type PlanFacts } from "./plan-facts";
import { Prover } from "./prover";

/** How many full loads of an order a crew can add to its day, up to `wanted`, and whether it is time that runs out. */
function spareLoads(facts: PlanFacts, order: Order, crew: Crew, litres: number, wanted: number) {
  const parts = [{ order: order.id, litres }];
  const { id: terminal } = terminalFor(facts.problem, crew.truck, parts, (site, product) =>
    facts.supplyLeft(site, product),
  );
  const made = sum(facts.reportsOn(crew.truck), ({ trips }) => trips.length);
  const prover = new Prover(facts, 0);
  // One trip is known to be possible.
  let [count, tooMany] = [1, Math.min(wanted, resolveTruck(crew.truck).maxTrips - made) + 1];
  let byHours = false;
  while (tooMany - count > 1) {
    const tried = Math.floor((count + tooMany) / 2);
    const loads = Array.from({ length: tried }, () => ({ terminal, parts }));
    const { broken } = prover.build(crew, [...tripsOf(facts, addressOf(crew)), ...loads]);
    if (broken.length === 0) count = tried;
    else [tooMany, byHours] = [tried, broken.some(({ rule }) => rule === "shift")];
  }
  return { count, byHours };
}

/** Why crews that could each make a trip, but with less than an order's minimum, cannot bring it. Undefined if they may. */
export function belowMinimum(facts: PlanFacts, order: Order, crews: Crew[], least: number): Cause | undefined {
  const roomOf = ({ truck }: Crew) => Math.floor(facts.context.room(truck, order.product) + TOLERANCE);
  const bySize = [...new Map(crews.map((crew) => [crew.truck, crew])).values()].sort((a, b) => roomOf(b) - roomOf(a));
  const truck = nameOf(bySize[0].truck);
  if (!facts.maySplit(order)) return { code: "minimum/one-stop", truck, litres: roomOf(bySize[0]), limit: least };

  let [litres, count, byHours] = [0, 0, false];
  for (const crew of bySize.filter((each) => roomOf(each) > 0)) {
    const spare = spareLoads(facts, order, crew, roomOf(crew), Math.ceil((least - litres) / roomOf(crew)));
    [litres, count, byHours] = [litres + spare.count * roomOf(crew), count + spare.count, spare.byHours];
    if (litres >= least - TOLERANCE) return undefined;
  }
  const alone = bySize.length === 1 && count > 0 && { truck, byHours };
  return { code: "minimum/trips", litres, count, limit: least, ...alone };
}
