import { useEffect, useEffectEvent, useState } from "react";
import { useMapStatus } from "@/components/travel/use-map-status";
import { call } from "@/lib/client/api";
import { type AddressMatch, MOST_ADDRESSES_AT_ONCE, MOST_NOMINATIM_ADDRESSES } from "@/lib/domain/map/addresses";
import type { Point } from "@/lib/domain/travel/service";
import type { ChoosingProps } from "./questions";

export type Placing = ReturnType<typeof usePlacing>;

/** Looks up the addresses of rows that have no position. Only a sure match is placed without the user's word. */
export function usePlacing({ preview, choices, onChoose }: ChoosingProps) {
  const rows = preview.addresses ?? [];
  const isNominatim = useMapStatus().data?.addressSearch === "nominatim";
  const [matches, setMatches] = useState<ReadonlyMap<string, AddressMatch>>(new Map());
  const [error, setError] = useState<unknown>();
  const [chosenLine, choose] = useState<number>();
  const positions = new Map(Object.entries(choices.positions ?? {}));

  const all = [...new Set(rows.map(({ address }) => address))];
  const wanted = isNominatim ? all.slice(0, MOST_NOMINATIM_ADDRESSES) : all;
  const waiting = wanted.filter((address) => !matches.has(address));
  const isLooking = waiting.length > 0 && error === undefined;

  // Each answer shortens what is waiting, which asks for the next.
  const next = isLooking ? JSON.stringify(waiting.slice(0, MOST_ADDRESSES_AT_ONCE)) : "";
  useEffect(() => {
    if (!next) return;
    const texts: string[] = JSON.parse(next);
    const gone = new AbortController();
    call("POST /api/travel/addresses", { body: { texts } }, { signal: gone.signal }).then(
      (found) => setMatches((known) => new Map([...known, ...found.map((match, at) => [texts[at], match] as const)])),
      (failure) => gone.signal.aborted || setError(failure),
    );
    return () => gone.abort();
  }, [next]);

  const placeSureOnes = useEffectEvent(() => {
    const sure = [...matches].filter(([address, { sure }]) => sure && !positions.has(address));
    const placed = sure.map(([address, { places }]) => [address, { lat: places[0].lat, lon: places[0].lon }]);
    if (placed.length > 0 && choices.positions)
      onChoose({ positions: { ...choices.positions, ...Object.fromEntries(placed) } });
  });
  useEffect(() => {
    if (!isLooking) placeSureOnes();
  }, [isLooking]);

  // Those that need a look come first, and keep their place once they are confirmed.
  const isSure = (address: string) => matches.get(address)?.sure ?? false;
  const listed = rows
    .map((row) => ({ ...row, match: matches.get(row.address), position: positions.get(row.address) }))
    .sort((a, b) => Number(isSure(a.address)) - Number(isSure(b.address)));
  const open = listed.filter(({ position }) => !position);
  return {
    rows: listed,
    open: open.length,
    chosen: listed.find(({ line }) => line === chosenLine) ?? open[0] ?? listed.at(0),
    choose,
    progress: isLooking ? { done: wanted.length - waiting.length, total: wanted.length } : undefined,
    unasked: all.length - wanted.length,
    error,
    retry: () => setError(undefined),
    place: (address: string, { lat, lon }: Point) =>
      onChoose({ positions: { ...choices.positions, [address]: { lat, lon } } }),
    giveUp: () => onChoose({ positions: undefined }),
  };
}
