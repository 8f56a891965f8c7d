"use client";

import { useMemo } from "react";
import { evaluateFuel } from "@/lib/domain/evaluate/fuel";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { planPoints, planRoutes } from "./plan-drawing";
import { RouteMap } from "./route-map";

interface PlanMapProps {
  problem: FuelProblem;
  plan: FuelPlan;
  label?: string;
  className?: string;
}

/** A fuel plan to look at, with nothing to select or edit. */
export function PlanMap({ problem, plan, label = "Map of the plan", className = "h-80" }: PlanMapProps) {
  const drawing = useMemo(() => {
    const evaluation = evaluateFuel(problem, plan);
    return { routes: planRoutes(problem, evaluation), points: planPoints(problem, evaluation) };
  }, [problem, plan]);
  return (
    <RouteMap label={label} fitKey={`${problem.name} ${drawing.points.length}`} className={className} {...drawing} />
  );
}
