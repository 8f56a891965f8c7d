import { Blanks, Facts, type Paperwork, SheetFrame } from "@/components/paper/sheet";
import { formatCount, formatDuration, formatKm, formatTime, formatWindow } from "@/lib/client/format";
import type { Call, HaulageRouteReport } from "@/lib/domain/evaluate/haulage/types";
import { describeCall, describeTask, trailerName, type View, windowOf } from "./view";

const ROW =
  "grid break-inside-avoid grid-cols-[1.5rem_minmax(0,1fr)] gap-x-3 gap-y-1 border-line-strong border-b py-1.5 " +
  "sm:grid-cols-[1.5rem_minmax(0,1fr)_minmax(0,1fr)_9rem] " +
  "print:grid-cols-[1.5rem_minmax(0,1fr)_minmax(0,1fr)_9rem]";
const BESIDE_OR_UNDER = "col-start-2 sm:col-auto print:col-auto";

function CallRow({ view, call, number, address }: { view: View; call: Call; number: number; address?: string }) {
  const task = view.tasks.get(call.task ?? "");
  const window = windowOf(view, call);
  const notes = [
    call.km > 0 && `Drive ${formatKm(call.km)}, ${formatDuration(call.arrival - call.left)}`,
    call.start - call.arrival >= 1 && `Arrive ${formatTime(call.arrival)} and wait`,
    window && `Window ${formatWindow(...window)}`,
  ];
  return (
    <li className={ROW}>
      <span className="flex size-6 items-center justify-center rounded-full border-2 border-ink font-semibold text-xs">
        {number}
      </span>
      <div className="wrap-anywhere">
        <h3 className="font-semibold text-base leading-6">
          {formatTime(call.start)} {view.siteName(call.site)}
        </h3>
        {address && <p>{address}</p>}
        <p className="text-muted text-xs">{notes.filter(Boolean).join(" · ")}</p>
      </div>
      <div className={`wrap-anywhere ${BESIDE_OR_UNDER}`}>
        <p className="font-semibold leading-6">{describeCall(call)}</p>
        {task && call.kind !== "exchange" && (
          <p className="text-muted text-xs">
            {view.jobName(task.id)} · {describeTask(task)}
          </p>
        )}
      </div>
      {call.kind !== "return" && (
        <p
          className={`flex min-h-10 items-end rounded border border-line-strong px-1.5 text-2xs text-muted ${BESIDE_OR_UNDER}`}
        >
          {{ exchange: "Trailer no.", pickup: "Container no.", delivery: "Received by (sign)" }[call.kind]}
        </p>
      )}
    </li>
  );
}

interface DriverSheetProps {
  view: View;
  route: HaulageRouteReport;
  paperwork: Omit<Paperwork, "context">;
  news: string[];
  addresses: ReadonlyMap<string, string | undefined>;
}

/** For the cab: each call of the day, with what to do there with the container and the trailer. */
export function DriverSheet({ view, route, paperwork, addresses, news }: DriverSheetProps) {
  const base = view.problem.trucks.find(({ id }) => id === route.truck)?.terminal ?? "";
  const last = route.calls.at(-1);
  return (
    <SheetFrame title="Driver's sheet" which={view.truckName(route.truck)} paperwork={paperwork} news={news}>
      <Facts
        facts={{
          From: view.siteName(base),
          "Depart at": formatTime(route.calls[0]?.left),
          Route: `${formatCount(route.tasks, "job")}, ${formatKm(route.km)}`,
          "Ends at": formatTime(last?.end ?? Number.NaN),
          "Ends with": last?.leavesWith ? `A ${trailerName(last.leavesWith)} trailer` : "No trailer",
        }}
      />
      <ol className="border-line-strong border-t">
        {route.calls.map((call, index) => (
          <CallRow
            key={`${call.kind} ${call.task}`}
            view={view}
            call={call}
            number={index + 1}
            address={addresses.get(call.site)}
          />
        ))}
      </ol>
      <Blanks labels={["Driver", "Odometer out and in", "Driver's signature"]} />
    </SheetFrame>
  );
}
