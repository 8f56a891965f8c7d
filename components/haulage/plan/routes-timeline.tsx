import { useMemo } from "react";
import { Timeline, type TimelineBlock, type TimelineRow } from "@/components/timeline";
import type { Call } from "@/lib/domain/evaluate/haulage/types";
import { describeCall, type View, windowOf } from "../view";
import { select, useSelection } from "./selection";

const WORDS = { loading: "Pickup", unloading: "Delivery", rest: "Trailer exchange" };
const KINDS = { pickup: "loading", delivery: "unloading", exchange: "rest" } as const;
/** A shorter drive or wait is too small to draw. */
const SHORTEST_MINUTES = 0.5;

const blockId = (what: string, job = "") => `${what}:${job}`;
const jobOfBlock = (id: string) => id.slice(id.indexOf(":") + 1);

function blocksOf(view: View, truck: string, call: Call, number: number): TimelineBlock[] {
  const site = view.siteName(call.site);
  // At an exchange point that is always open, only a trailer can be the cause of a wait.
  const waitingFor = call.kind === "exchange" && !view.sites.get(call.site)?.open ? "Wait for a trailer" : "Wait";
  const passing: TimelineBlock[] = [
    { id: `drive ${number}:${truck}`, kind: "driving", from: call.left, to: call.arrival, title: `Drive to ${site}` },
    {
      id: `wait ${number}:${truck}`,
      kind: "waiting",
      from: call.arrival,
      to: call.start,
      title: `${waitingFor} at ${site}`,
    },
  ];
  const blocks = passing.filter(({ from, to }) => to - from >= SHORTEST_MINUTES);
  if (call.kind === "return") return blocks;
  const window = windowOf(view, call);
  const work: TimelineBlock = {
    id: blockId(call.kind, call.task),
    kind: KINDS[call.kind],
    from: call.start,
    to: call.end,
    title: `${describeCall(call)} at ${site}, for ${view.jobName(call.task ?? "")}`,
    text: String(number),
    window: window && { earliest: window[0], latest: window[1] },
  };
  return [...blocks, work];
}

export function RoutesTimeline(props: {
  view: View;
  time?: number;
  onScrub(minute?: number): void;
  className?: string;
}) {
  const { view, ...timeline } = props;
  const { truck, job, site } = useSelection(view);
  const rows = useMemo(
    () =>
      view.problem.trucks.flatMap(({ id, shift }): TimelineRow[] => {
        const blocks = view.routes.get(id)?.calls.flatMap((call, index) => blocksOf(view, id, call, index + 1));
        return blocks ? [{ id, name: view.truckName(id), colour: view.colourOf(id), shift, blocks }] : [];
      }),
    [view],
  );
  const atDelivery = site !== undefined && view.tasks.get(job ?? "")?.to === site;

  function choose(row: string, block?: string) {
    const task = block === undefined ? undefined : view.tasks.get(jobOfBlock(block));
    if (task) select({ job: task.id, site: block === blockId("delivery", task.id) ? task.to : task.from });
    else select({ truck: row });
  }

  return (
    <Timeline
      label="Timeline"
      rows={rows}
      words={WORDS}
      selectedRow={truck}
      selectedBlock={job && blockId(atDelivery ? "delivery" : "pickup", job)}
      onSelect={choose}
      {...timeline}
    />
  );
}
