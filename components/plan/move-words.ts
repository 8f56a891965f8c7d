import { type Judged, routeOf } from "@/lib/domain/edit/draft";
import type { Source, Target } from "@/lib/domain/edit/move";
import { contextOf } from "@/lib/domain/evaluate/context";
import { labelsOf } from "./labels";

export function sourceText({ problem, plan }: Judged, source: Source): string {
  const labels = labelsOf(problem);
  if (source.kind === "trip") return `${labels.route(source)}, trip ${source.trip + 1}`;
  if (source.kind === "stop")
    return labels.site(
      routeOf(plan, source.truck, source.driver)?.trips[source.trip]?.stops[source.stop]?.station ?? "",
    );
  const order = contextOf(problem).orders.get(source.order);
  return order ? `${labels.site(order.station)}, ${labels.product(order.product)}` : source.order;
}

/** A place within its route, such as "Trip 2, after Bedok". */
export function slotText({ problem, plan }: Judged, target: Target): string {
  if (target.kind === "out") return "Out of the plan";
  const trips = routeOf(plan, target.truck, target.driver)?.trips ?? [];
  if (target.kind === "new-trip") {
    if (trips.length === 0) return "A new trip";
    return target.before === 0 ? "A new first trip" : `A new trip after trip ${target.before}`;
  }
  const previous = trips[target.trip].stops[target.before - 1];
  return `Trip ${target.trip + 1}, ${previous ? `after ${labelsOf(problem).site(previous.station)}` : "first stop"}`;
}

export function targetText(view: Judged, target: Target): string {
  const slot = slotText(view, target);
  return target.kind === "out" ? slot : `${labelsOf(view.problem).route(target)} · ${slot}`;
}
