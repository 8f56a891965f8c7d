import { confirm } from "@/components/ui";
import { tell } from "@/lib/client/driver/phone";
import { formatCount, formatDay, formatLitres } from "@/lib/client/format";
import { type Action, misfits } from "@/lib/domain/driver/next-action";
import type { WorkChange } from "@/lib/domain/driver/outline";
import type { WorkDay } from "@/lib/domain/driver/work";
import { capitalised, listText, truckText } from "@/lib/domain/model/words";
import { DeliveryForm } from "./delivery-form";
import { LoadForm } from "./load-form";
import { BigButton, Drops, Misfits, PlaceDetails, Step, type Today } from "./parts";

const amountsText = (amounts: { product: string; litres: number }[]) =>
  listText(
    amounts.map(({ product, litres }) => `${formatLitres(litres)} of ${product}`),
    amounts.length,
  );

function changeText(change: WorkChange, clock: Today["clock"]): [what: string, how: string] {
  switch (change.kind) {
    case "loading":
      return [
        `Trip ${change.trip}`,
        `Load ${truckText({ id: change.truck })} at ${change.terminal}, ${clock(change.start)}.`,
      ];
    case "compartments":
      return [`Trip ${change.trip}`, "The load is different. Check each compartment."];
    case "added":
      return [`New: ${change.station}`, `${amountsText(change.amounts)} at ${clock(change.start)}.`];
    case "removed":
      return [`Taken off: ${change.station}`, `Do not make the stop of ${clock(change.start)}.`];
    case "litres":
      return [change.station, `Now ${amountsText(change.amounts)}. It was ${amountsText(change.was)}.`];
    case "time":
      return [change.station, `Now at ${clock(change.start)}. It was ${clock(change.was)}.`];
  }
}

function News({ work: { day, version, news, trips }, clock }: { work: WorkDay; clock: Today["clock"] }) {
  const [first] = trips;
  const stops = formatCount(trips.flatMap((trip) => trip.stops).length, "stop");
  return (
    <Step
      over={`${formatDay(day)} · version ${version}`}
      title={news?.isFirst ? "Your work is published" : "Your work has changed"}
    >
      {!first && <p>You now have no trips on this day.</p>}
      {first && news?.isFirst && (
        <p>
          {formatCount(trips.length, "trip")} and {stops}. You load {truckText({ id: first.truck })} at{" "}
          {first.terminal.name}, {clock(first.start)}.
        </p>
      )}
      <ul className="empty:hidden">
        {news?.changes.map((change) => {
          const [what, how] = changeText(change, clock);
          return (
            <li key={what + how} className="border-b py-1.5 last:border-b-0">
              <strong className="block">{what}</strong> {how}
            </li>
          );
        })}
      </ul>
      <BigButton onClick={() => tell(`Acknowledged version ${version}`, { kind: "acknowledged", day, version })}>
        Acknowledge
      </BigButton>
    </Step>
  );
}

interface NextStepProps {
  work: WorkDay;
  action: Action;
  clock: Today["clock"];
  isAhead: boolean;
  onDone(): void;
}

export function NextStep({ work, action, clock, isAhead, onDone }: NextStepProps) {
  const { day, trips, home } = work;
  if (!("trip" in action)) {
    if (action.kind === "acknowledge") return <News work={work} clock={clock} />;
    if (work.isClosed) return <Step title="The office has closed this day" />;
    return (
      <Step title={trips.length > 0 ? "All your stops are done" : "You have no trips on this day"}>
        {home && <p>Drive back to {home.name}. If product is left aboard, ring the dispatcher first.</p>}
        {home && <PlaceDetails place={home} />}
      </Step>
    );
  }
  const { trip } = action;
  const over = capitalised(`${truckText({ id: trip.truck })} · trip ${trips.indexOf(trip) + 1} of ${trips.length}`);
  if (!("stop" in action)) {
    if (action.kind === "wait")
      return (
        <Step over={over} title="Broken down">
          Ring the dispatcher. Your work goes on when they put the truck back in service, or publish other trips for
          you.
        </Step>
      );
    const description = "Once it is reported, the dispatcher can no longer change it.";
    const check = async () =>
      !isAhead ||
      confirm({
        title: `This trip is for ${formatDay(day)}. Is it loaded already?`,
        description,
        action: "It is loaded",
      });
    return (
      <Step over={`${over} · ${clock(trip.start)}`} title={`Load at ${trip.terminal.name}`}>
        <PlaceDetails place={trip.terminal} />
        <LoadForm day={day} trip={trip} check={check} onDone={onDone} />
      </Step>
    );
  }
  const { stop } = action;
  const { name } = stop.place;
  if (action.kind === "deliver")
    return (
      <Step over={over} title={`${stop.state === "done" ? "Correct" : "Deliver at"} ${name}`}>
        <PlaceDetails place={stop.place} isThere />
        <Drops stop={stop} clock={clock} />
        <DeliveryForm day={day} trip={trip} stop={stop} onDone={onDone} />
      </Step>
    );
  return (
    <Step
      over={`${over} · due ${clock(stop.expected)}`}
      title={`${action.kind === "drive" ? "Drive to" : "On the way to"} ${name}`}
    >
      <PlaceDetails place={stop.place} />
      <Drops stop={stop} clock={clock} />
      <Misfits misfits={misfits(stop)} />
      {action.kind === "drive" ? (
        <BigButton onClick={() => tell(`Left ${trip.terminal.name}`, { kind: "left", day, trip: trip.id })}>
          Leaving now
        </BigButton>
      ) : (
        <BigButton onClick={() => tell(`Arrived at ${name}`, { kind: "arrived", day, trip: trip.id, stop: stop.id })}>
          I have arrived
        </BigButton>
      )}
    </Step>
  );
}
