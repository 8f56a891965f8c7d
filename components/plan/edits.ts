import type { Judged } from "@/lib/domain/edit/draft";
import { routeOf } from "@/lib/domain/edit/draft";
import { move, type Outcome, type Source, type Target } from "@/lib/domain/edit/move";
import { editableAt, timeNowOn } from "@/lib/domain/progress/search-terms";
import { adopt, select } from "./actions";
import { sourceText } from "./move-words";
import { usePlanStore } from "./store";

/** Every edit starts from this, so that none plans a trip for a time that has passed. */
export function asOfNow(view: Judged): Judged {
  const { day, record, timeZone } = usePlanStore.getState();
  return editableAt(view, record, timeZone ? timeNowOn(day, timeZone) : undefined);
}

/** Makes a move that has been tried, and selects what was moved in its new place. */
export function applyMove(
  view: Judged,
  source: Source,
  target: Target,
  outcome: Outcome = move(asOfNow(view), source, target),
) {
  const what = sourceText(view, source);
  adopt(target.kind === "out" ? `Take out ${what}` : `Move ${what}`, outcome.after);
  const stops =
    source.kind === "order" ? undefined : routeOf(view.plan, source.truck, source.driver)?.trips[source.trip].stops;
  const order =
    source.kind === "order" ? source.order : stops?.[source.kind === "stop" ? source.stop : 0]?.drops[0]?.order;
  const { truck, driver } = target.kind === "out" ? { truck: undefined, driver: undefined } : target;
  select(source.kind === "trip" ? { truck, driver } : { truck, driver, order });
}
