import clsx from "clsx";
import { LongList } from "@/components/plan/long-list";
import { Swatch } from "@/components/ui";
import { formatCount, formatKm, formatWindow } from "@/lib/client/format";
import type { View } from "../view";
import { select, useSelection } from "./selection";

function TruckRow({ view, truck, isSelected }: { view: View; truck: string; isSelected: boolean }) {
  const route = view.routes.get(truck);
  const exchanges = route?.calls.filter(({ kind }) => kind === "exchange").length ?? 0;
  return (
    <button
      type="button"
      disabled={!route}
      aria-pressed={isSelected}
      onClick={() => select(isSelected ? {} : { truck })}
      className={clsx(
        "flex w-full flex-col gap-0.5 border-line/60 border-b px-3 py-1.5 text-left",
        isSelected ? "bg-accent-soft" : route && "hover:bg-sunken/60",
      )}
    >
      <span className="flex w-full items-center gap-1.5">
        <Swatch colour={view.colourOf(truck)} />
        <span className={clsx("truncate font-medium", !route && "text-muted")}>{view.truckName(truck)}</span>{" "}
        <span className="ml-auto whitespace-nowrap text-2xs text-muted">
          {route ? formatWindow(route.calls[0]?.left, route.calls.at(-1)?.end) : "Not used"}
        </span>
      </span>{" "}
      {route && (
        <span className="w-full truncate text-2xs text-muted">
          {formatCount(route.tasks, "job")} · {formatCount(exchanges, "exchange")} · {formatKm(route.km)}
        </span>
      )}
    </button>
  );
}

export function TruckList({ view, className }: { view: View; className?: string }) {
  const { trucks } = view.problem;
  const selected = useSelection(view).truck;
  return (
    <section aria-label="Trucks" className={clsx("flex min-h-0 min-w-0 flex-col bg-surface", className)}>
      <div className="flex h-9 shrink-0 items-center justify-between border-b px-3">
        <h2 className="font-medium">Trucks</h2>
        <span className="text-2xs text-muted">
          {view.evaluation.summary.trucks} of {trucks.length} used
        </span>
      </div>
      <LongList
        label="Trucks"
        items={trucks}
        keyOf={({ id }) => id}
        heightOf={({ id }) => (view.routes.has(id) ? 49 : 33)}
        reveal={trucks.findIndex(({ id }) => id === selected)}
      >
        {({ id }) => <TruckRow view={view} truck={id} isSelected={id === selected} />}
      </LongList>
    </section>
  );
}
