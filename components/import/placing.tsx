"use client";

import clsx from "clsx";
import { type MapPoint, RouteMap } from "@/components/map";
import { PLACE_KINDS, placeText } from "@/components/travel/place-words";
import { Badge, Button, chartColour, messageOf, Notice, Progress } from "@/components/ui";
import { formatCount, formatNumber } from "@/lib/client/format";
import { MOST_NOMINATIM_ADDRESSES } from "@/lib/domain/map/addresses";
import { pointKey } from "@/lib/domain/travel/service";
import type { Placing } from "./use-placing";

type Row = Placing["rows"][number];
type Props = { placing: Placing };

const MOST_LISTED = 500;
const PLACED = "#12976b";

/** How the search for the file's addresses stands. */
export function PlacingNotice({ placing: { rows, open, progress, error, unasked, retry, giveUp } }: Props) {
  if (rows.length === 0) return null;
  const withoutPositions = (
    <Button size="sm" onClick={giveUp}>
      Do not place them
    </Button>
  );
  if (error) {
    const again = (
      <Button size="sm" onClick={retry}>
        Try again
      </Button>
    );
    return (
      <Notice
        tone="bad"
        actions={
          <>
            {again}
            {withoutPositions}
          </>
        }
      >
        {messageOf(error)}
      </Notice>
    );
  }
  if (progress) {
    return (
      <Notice tone="accent" actions={withoutPositions}>
        <span className="flex flex-wrap items-center gap-3">
          Looking up addresses: {formatNumber(progress.done)} of {formatNumber(progress.total)}
          <Progress label="Addresses looked up" value={progress.done / progress.total} className="w-48" />
        </span>
      </Notice>
    );
  }
  return (
    <Notice tone={open > 0 ? "warn" : "good"} actions={withoutPositions}>
      {formatNumber(rows.length - open)} of {formatCount(rows.length, "address", "addresses")} placed.
      {open > 0 && " Confirm a match for each of the others, or click the map. A row that is not placed is left out."}
      {unasked > 0 &&
        ` Nominatim is asked about ${formatNumber(MOST_NOMINATIM_ADDRESSES)} at most. For more, upload a map.`}
    </Notice>
  );
}

function StateBadge({ row: { match, position } }: { row: Row }) {
  if (position && match?.sure && pointKey(match.places[0]) === pointKey(position))
    return <Badge tone="good">Found</Badge>;
  if (position) return <Badge tone="good">Confirmed</Badge>;
  if (!match || match.sure) return <Badge>Waiting</Badge>;
  return match.places.length > 0 ? <Badge tone="warn">Doubtful</Badge> : <Badge tone="bad">Not found</Badge>;
}

/** Each address. The chosen one shows its matches, numbered as on the map. */
export function PlacingList({ placing: { rows, chosen, choose, place } }: Props) {
  return (
    <ul aria-label="Addresses to place" className="h-full divide-y overflow-y-auto">
      {rows.slice(0, MOST_LISTED).map((row) => (
        <li key={row.line} className={clsx(row === chosen && "bg-sunken/60")}>
          <button
            type="button"
            aria-expanded={row === chosen}
            className="flex w-full items-center gap-2 px-3 py-1.5 text-left"
            onClick={() => choose(row.line)}
          >
            <span className="min-w-0 flex-1 truncate">
              <b className="font-medium">{row.name}</b> <span className="text-muted">{row.address}</span>
            </span>
            <StateBadge row={row} />
          </button>
          {row === chosen && (
            <div className="flex flex-col gap-1 px-3 pb-2">
              {row.match?.places.map((match, index) => (
                <div key={index} className="flex items-center gap-2">
                  <span className="w-3 text-muted text-xs">{index + 1}</span>
                  <span className="min-w-0 flex-1 truncate">{placeText(match)}</span>
                  <span className="text-muted text-xs">{PLACE_KINDS[match.kind]}</span>
                  <Button
                    size="sm"
                    aria-label={`Confirm ${placeText(match)}`}
                    disabled={row.position && pointKey(row.position) === pointKey(match)}
                    onClick={() => {
                      place(row.address, match);
                      choose(undefined);
                    }}
                  >
                    Confirm
                  </Button>
                </div>
              ))}
              <p className="text-muted text-xs">Click the map to put it anywhere else.</p>
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}

export function PlacingMap({ placing: { rows, chosen, choose, place }, className }: Props & { className: string }) {
  const pointOf = ({ line, name, position }: Row): MapPoint[] =>
    position ? [{ id: `line ${line}`, name, position, colour: PLACED, selected: line === chosen?.line }] : [];
  const matches = (chosen?.match?.places ?? []).map(
    (match, index): MapPoint => ({
      id: String(index),
      name: placeText(match),
      position: match,
      text: String(index + 1),
      colour: chartColour(0),
    }),
  );
  // With no match to show, the rows that are placed give the map somewhere to start.
  const points = chosen && matches.length > 0 ? [...matches, ...pointOf(chosen)] : rows.flatMap(pointOf);
  function placeAt({ lat, lon }: { lat: number; lon: number }) {
    if (!chosen) return;
    place(chosen.address, { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) });
    choose(chosen.line);
  }
  return (
    <RouteMap
      label="Matches for the chosen address"
      points={points}
      fitKey={`${chosen?.line} ${matches.length}`}
      closeUp
      onMapClick={placeAt}
      className={className}
    />
  );
}
