import type { Cause, SafeLoadRule, Unsafe } from "../findings/causes";
import type { Order, Truck } from "../model/fuel";
import { LOADING_FIELDS, truckKind } from "../model/truck-kind";
import { nameOf } from "../model/words";
import { type OrderLitres, roomOn } from "../routing/build-route";
import { leastLitres } from "./direct-trip";
import type { PlanFacts } from "./plan-facts";

const RULES: SafeLoadRule[] = ["axles", "avoid", "minLitres"];
const relaxed = new WeakMap<Truck, Map<string, Truck>>();

/** The truck without a rule, in one compartment or in all. It is kept, as each new truck is compiled for loading. */
function without(truck: Truck, rule: SafeLoadRule, only?: number): Truck {
  const known = relaxed.get(truck) ?? new Map<string, Truck>();
  const compartments = truck.compartments.map((one, at) => (at === (only ?? at) ? { ...one, [rule]: undefined } : one));
  const other = known.get(`${rule} ${only}`) ?? {
    ...truck,
    ...(rule === "axles" ? { axles: undefined } : { compartments }),
  };
  relaxed.set(truck, known.set(`${rule} ${only}`, other));
  return other;
}

/** The one rule of a safe load without which a trip would take `least` litres more of an order, and whose rule it is. */
export function ruleInTheWay(
  facts: PlanFacts,
  truck: Truck,
  aboard: OrderLitres[],
  order: Order,
  least: number,
): Unsafe {
  const more = { order: order.id, litres: facts.exactShort(order), ownShare: true };
  const takesIt = (other: Truck) => roomOn(facts.problem, other, aboard, more).litres >= least;
  const rule = RULES.find((each) => takesIt(without(truck, each)));
  if (!rule || rule === "axles") return { rule };
  const compartment = truck.compartments.findIndex((one, at) => one[rule] && takesIt(without(truck, rule, at)));
  return compartment < 0 ? { rule } : { rule, compartment };
}

/** Why none of these trucks can safely carry the least of an order by itself. Undefined if one can. */
export function unsafeAlone(facts: PlanFacts, order: Order, trucks: Truck[]): Cause | undefined {
  const least = leastLitres(order);
  const takes = (truck: Truck) => {
    const room = roomOn(facts.problem, truck, [], { order: order.id, litres: order.litres });
    return room.litres === room.weight || room.litres >= least;
  };
  if (trucks.some(takes)) return undefined;
  const kinds = [...new Map(trucks.map((truck) => [truckKind(truck, LOADING_FIELDS), truck])).values()];
  const why = kinds
    .map((truck) => ({ truck: nameOf(truck), ...ruleInTheWay(facts, truck, [], order, least) }))
    .find(({ rule }) => rule);
  return { code: "safe-load/alone", product: facts.context.productName(order.product), litres: order.litres, ...why };
}
