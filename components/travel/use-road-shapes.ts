"use client";

import { useQuery } from "@tanstack/react-query";
import { useCallback, useEffect, useMemo, useState } from "react";
import { call } from "@/lib/client/api";
import { useTravelStatus } from "@/lib/client/queries";
import { legKey, MOST_SHAPE_POINTS, unknownStretches } from "@/lib/domain/travel/legs";
import { decodeLine } from "@/lib/domain/travel/line";
import type { Point } from "@/lib/domain/travel/service";

type LatLon = readonly [lat: number, lon: number];

const STRETCH_POINTS = 20;
const STRETCHES_AT_ONCE = MOST_SHAPE_POINTS / STRETCH_POINTS;

const toPoint = ([lat, lon]: LatLon): Point => ({ lat, lon });

/**
 * Fetches the lines along the roads for these paths, when a road service is set. The function that it returns gives
 * one leg's line, which is straight until its shape has come, or if it cannot be had.
 */
export function useRoadShapes(paths: readonly (readonly LatLon[])[]): (from: LatLon, to: LatLon) => LatLon[] {
  const hasService = Boolean(useTravelStatus()?.fetch);
  const [lines, setLines] = useState<ReadonlyMap<string, Point[]>>(new Map());
  const wanted = useMemo(() => {
    const points = hasService ? paths.map((path) => path.map(toPoint)) : [];
    return unknownStretches(points, lines, STRETCH_POINTS).slice(0, STRETCHES_AT_ONCE);
  }, [hasService, paths, lines]);

  // Each answer shortens what is wanted, which asks for the next. A failure ends the chain.
  const { data } = useQuery({
    queryKey: ["POST /api/travel/shapes", wanted],
    queryFn: ({ signal }) => call("POST /api/travel/shapes", { body: { paths: wanted } }, { signal }),
    enabled: wanted.length > 0,
    gcTime: 0,
  });
  useEffect(() => {
    if (!data) return;
    const arrived = Object.entries(data).map(([leg, line]) => [leg, decodeLine(line)] as const);
    setLines((known) => new Map([...known, ...arrived]));
  }, [data]);

  return useCallback(
    (from, to) => {
      const road = lines.get(legKey(toPoint(from), toPoint(to))) ?? [];
      return [from, ...road.map(({ lat, lon }): LatLon => [lat, lon]), to];
    },
    [lines],
  );
}
