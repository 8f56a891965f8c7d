import type { HaulageProblem } from "../../domain/model/haulage";
import { isRecord } from "../../domain/model/shape-faults";
import { countText, nameOf } from "../../domain/model/words";

/** The order of keys means nothing, and changes when a problem is checked and saved. */
function contentOf(item: object): string {
  const inKeyOrder = (_key: string, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return JSON.stringify(item, inKeyOrder);
}

function differences<Item extends { id: string }>(before: Item[], after: Item[]) {
  const old = new Map(before.map((item) => [item.id, contentOf(item)]));
  const kept = after.filter(({ id }) => old.has(id));
  const changed = kept.filter((item) => old.get(item.id) !== contentOf(item));
  return { added: after.length - kept.length, changed: changed.length, removed: before.length - kept.length };
}

/** How a job is no longer what a plan was made for, if it is not. */
export function jobChange(solved: HaulageProblem, live: HaulageProblem, id: string): string | undefined {
  const [was, is] = [solved, live].map(({ tasks }) => tasks.find((task) => task.id === id));
  if (!was) return undefined;
  if (!is) return `${nameOf(was)} was cancelled, or moved to another day`;
  const placeIn = ({ sites }: HaulageProblem, site: string) =>
    nameOf(sites.find((each) => each.id === site) ?? { id: site });
  const [from, to] = [placeIn(live, is.from), placeIn(live, is.to)];
  if (contentOf(was) === contentOf(is) && from === placeIn(solved, was.from) && to === placeIn(solved, was.to))
    return undefined;
  return `${nameOf(was)} has changed: it is now ${nameOf(is) === nameOf(was) ? "" : `${nameOf(is)}, `}from ${from} to ${to}`;
}

/** What has changed between the problem that a plan solved and the day as it stands, as in "2 jobs added". */
export function haulageChanges(solved: HaulageProblem, live: HaulageProblem): string[] {
  const points = ({ sites }: HaulageProblem) => sites.filter((site) => site.trailers);
  const others = ({ sites }: HaulageProblem) => sites.filter((site) => !site.trailers);
  const counts = {
    job: differences(solved.tasks, live.tasks),
    truck: differences(solved.trucks, live.trucks),
    "exchange point": differences(points(solved), points(live)),
    // Other sites come and go with the jobs.
    site: { changed: differences(others(solved), others(live)).changed },
  };
  const changes = Object.entries(counts).flatMap(([noun, byVerb]) =>
    Object.entries(byVerb).flatMap(([verb, count]) => (count > 0 ? `${countText(count, noun)} ${verb}` : [])),
  );
  const figures = ({ travel: { source: _source, ...travel } }: HaulageProblem) => contentOf(travel);
  return changes.length === 0 && figures(solved) !== figures(live) ? ["the distances changed"] : changes;
}
