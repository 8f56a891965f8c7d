"use client";

import { useMemo, useState } from "react";
import { type MapPoint, RouteMap } from "@/components/map";
import { AddressSearch } from "@/components/travel/address-search";
import { chartColour, Segmented } from "@/components/ui";
import { useStations, useTerminals } from "@/lib/client/company";
import type { FoundPlace } from "@/lib/domain/map/addresses";
import type { TerminalInput } from "@/lib/domain/model/company";
import { QUANTITIES } from "@/lib/domain/model/numbers";
import { NumberField } from "./fields";
import type { Form } from "./use-form";

type Position = Pick<TerminalInput, "lat" | "lon" | "x" | "y" | "address"> & { name?: string };

const SYSTEMS = [
  { value: "globe", label: "On the map" },
  { value: "plane", label: "On a grid" },
] as const;

/** Six decimals of a degree are a tenth of a metre. */
const rounded = (degrees: number) => Number(degrees.toFixed(6));

interface PositionProps {
  id?: string;
  kind: MapPoint["kind"];
  form: Form<Position>;
  /** What to show around it. The stations and terminals, unless given. */
  others?: MapPoint[];
}

export function PositionFields(props: PositionProps) {
  const { draft, change, errorAt } = props.form;
  const [system, setSystem] = useState<"globe" | "plane">(draft.x === undefined ? "globe" : "plane");
  const [timesTyped, setTimesTyped] = useState(0);
  const [isFound, setFound] = useState(false);
  const reads = [useStations(), useTerminals()] as const;
  const [stations, terminals] = [reads[0].data, reads[1].data];
  // The map frames its points once, so it must not begin with only the list that came first.
  const isLoading = reads.some((read) => read.isLoading);
  const others = useMemo<MapPoint[]>(
    () =>
      props.others ??
      [...(stations ?? []), ...(terminals ?? [])]
        .filter(({ id, lat }) => id !== props.id && lat !== undefined)
        .map((site) => {
          const kind = terminals?.includes(site) ? "terminal" : "station";
          return { id: site.id, name: site.name, position: site, kind, dimmed: true };
        }),
    [stations, terminals, props.id, props.others],
  );
  const { lat, lon } = draft;
  const points = useMemo<MapPoint[]>(() => {
    if (lat === undefined || lon === undefined) return others;
    return [
      ...others,
      { id: "this", kind: props.kind, position: { lat, lon }, colour: chartColour(0), selected: true },
    ];
  }, [others, lat, lon, props.kind]);

  const coordinate = (field: "lat" | "lon" | "x" | "y") => ({
    value: draft[field],
    error: errorAt(field),
    onChange: (value?: number) => change({ [field]: value }),
    onBlur: () => setTimesTyped(timesTyped + 1),
  });

  /** What has been typed stays. */
  function take({ kind, name, address, lat, lon }: FoundPlace) {
    change({ lat, lon, name: draft.name || name, address: draft.address || (kind === "town" ? undefined : address) });
    setFound(true);
    setTimesTyped(timesTyped + 1);
  }

  function switchTo(chosen: typeof system) {
    setSystem(chosen);
    change({ lat: undefined, lon: undefined, x: undefined, y: undefined });
  }

  return (
    <div className="flex min-w-0 flex-col gap-3">
      <div className="flex items-center justify-between">
        <span className="font-semibold text-muted text-xs">Position</span>
        <Segmented label="Kind of position" options={SYSTEMS} value={system} onChange={switchTo} />
      </div>
      {system === "globe" ? (
        <>
          <AddressSearch known={draft.address} onFound={take} />
          <div className="grid grid-cols-2 gap-3">
            <NumberField label="Latitude" min={-90} max={90} quantity={QUANTITIES.factor} {...coordinate("lat")} />
            <NumberField label="Longitude" min={-180} max={180} quantity={QUANTITIES.factor} {...coordinate("lon")} />
          </div>
          {isLoading ? (
            <div className="min-h-56 flex-1 rounded-lg border" />
          ) : (
            <RouteMap
              label="Position on the map"
              points={points}
              fitKey={String(timesTyped)}
              closeUp={isFound && lat !== undefined}
              onMapClick={(at) => change({ lat: rounded(at.lat), lon: rounded(at.lon) })}
              className="min-h-56 flex-1 rounded-lg border"
            />
          )}
          <p className="text-muted text-xs">Click the map to place it.</p>
        </>
      ) : (
        <>
          <div className="grid grid-cols-2 gap-3">
            <NumberField label="East (x)" quantity={QUANTITIES.coordinate} {...coordinate("x")} />
            <NumberField label="North (y)" quantity={QUANTITIES.coordinate} {...coordinate("y")} />
          </div>
          <p className="text-muted text-xs">
            For a flat plan with no map. Every station and terminal must then be on it.
          </p>
        </>
      )}
    </div>
  );
}
