"use client";

import { useMutation } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { Badge, Button, Input, messageOf, Notice } from "@/components/ui";
import { call } from "@/lib/client/api";
import { useMay } from "@/lib/client/session";
import type { FoundPlace } from "@/lib/domain/map/addresses";
import { PLACE_KINDS, placeText } from "./place-words";
import { useMapStatus } from "./use-map-status";

const PAUSE_MS = 250;
const LEAST_LETTERS = 3;

/** Finds an address or a fuel station. Shows nothing where there is neither a map nor a Nominatim server. */
export function AddressSearch({ known = "", onFound }: { known?: string; onFound(place: FoundPlace): void }) {
  const source = useMapStatus().data?.addressSearch;
  const mayAsk = useMay("orders");
  const [text, setText] = useState("");
  const { mutate, reset, data, error, isPending } = useMutation({
    mutationFn: (asked: string) => call("POST /api/travel/addresses", { body: { texts: [asked] } }),
  });
  // Nominatim's usage policy forbids searching as someone types.
  useEffect(() => {
    if (source !== "map" || text.trim().length < LEAST_LETTERS) return reset();
    const timer = setTimeout(() => mutate(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [source, text, mutate, reset]);
  if (!source || !mayAsk) return null;

  const asked = text.trim() || known.trim();
  const places = data?.[0].places;
  return (
    <div className="relative flex flex-col gap-1.5">
      <div className="flex gap-2">
        <Input
          type="search"
          aria-label="Find an address or a fuel station"
          placeholder={known || "Find an address or a fuel station"}
          maxLength={200}
          className="flex-1"
          value={text}
          onChange={({ target }) => setText(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            if (asked) mutate(asked);
          }}
        />
        <Button busy={isPending} disabled={!asked} onClick={() => mutate(asked)}>
          Find
        </Button>
      </div>
      {error && <Notice tone="bad">{messageOf(error)}</Notice>}
      {places && (
        <div className="absolute inset-x-0 top-full z-20 mt-1 rounded-lg border bg-raised p-1 shadow-float">
          <ul aria-label="Places found">
            {places.map((place, index) => (
              <li key={index}>
                <button
                  type="button"
                  className="flex w-full items-center justify-between gap-2 rounded-md px-2 py-1 text-left hover:bg-sunken"
                  onClick={() => {
                    onFound(place);
                    setText("");
                    reset();
                  }}
                >
                  <span className="truncate">{placeText(place)}</span>
                  <Badge>{PLACE_KINDS[place.kind]}</Badge>
                </button>
              </li>
            ))}
          </ul>
          <p role="status" className="px-2 py-1 text-muted text-xs">
            {places.length === 0
              ? "Nothing was found. Try the street and the town alone."
              : "© OpenStreetMap contributors"}
          </p>
        </div>
      )}
    </div>
  );
}
