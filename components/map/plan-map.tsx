"use client";

import { useMemo } from "react";
import { useRoadShapes } from "@/components/travel/use-road-shapes";
import { evaluateFuel } from "@/lib/domain/evaluate/fuel";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { planPoints, planRoutes, tripPaths } from "./plan-drawing";
import { RouteMap } from "./route-map";

interface PlanMapProps {
  problem: FuelProblem;
  plan: FuelPlan;
  label?: string;
  className?: string;
}

/** A fuel plan to look at, with nothing to select or edit. */
export function PlanMap({ problem, plan, label = "Map of the plan", className = "h-80" }: PlanMapProps) {
  const evaluation = useMemo(() => evaluateFuel(problem, plan), [problem, plan]);
  // A benchmark, or a plan on straight lines, was not made on our roads.
  const isOnRoads = problem.travel.kind === "matrix" && problem.travel.source !== undefined;
  const along = useRoadShapes(
    useMemo(
      () => (isOnRoads ? tripPaths(problem, evaluation).map(({ path }) => path) : []),
      [isOnRoads, problem, evaluation],
    ),
  );
  const drawing = useMemo(
    () => ({ routes: planRoutes(problem, evaluation, {}, along), points: planPoints(problem, evaluation) }),
    [problem, evaluation, along],
  );
  return (
    <RouteMap label={label} fitKey={`${problem.name} ${drawing.points.length}`} className={className} {...drawing} />
  );
}
