import type { Cause, SafeLoadRule } from "../findings/causes";
import type { Order, Truck } from "../model/fuel";
import { LOADING_FIELDS, truckKind } from "../model/truck-kind";
import { type OrderLitres, roomOn } from "../routing/build-route";
import { leastLitres } from "./direct-trip";
import type { PlanFacts } from "./plan-facts";

const RULES: SafeLoadRule[] = ["axles", "avoid", "minLitres"];
const relaxed = new WeakMap<Truck, Truck[]>();

/** The truck without each of the rules in turn. */
function withoutEach(truck: Truck): Truck[] {
  const without = (rule: SafeLoadRule) =>
    rule === "axles"
      ? { ...truck, axles: undefined }
      : { ...truck, compartments: truck.compartments.map((one) => ({ ...one, [rule]: undefined })) };
  const trucks = relaxed.get(truck) ?? RULES.map(without);
  relaxed.set(truck, trucks);
  return trucks;
}

/** The one rule of a safe load without which a trip would take `least` litres more of an order, if there is one. */
export function ruleInTheWay(facts: PlanFacts, truck: Truck, aboard: OrderLitres[], order: Order, least: number) {
  const more = { order: order.id, litres: facts.exactShort(order), ownShare: true };
  return RULES[withoutEach(truck).findIndex((other) => roomOn(facts.problem, other, aboard, more).litres >= least)];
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
  const rule = kinds.map((truck) => ruleInTheWay(facts, truck, [], order, least)).find(Boolean);
  return { code: "safe-load/alone", product: facts.context.productName(order.product), litres: order.litres, rule };
}
