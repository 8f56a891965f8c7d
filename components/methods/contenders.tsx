import { chartColour, Swatch } from "@/components/ui";
import type { FuelMethod } from "@/lib/engine/methods/refusals";

export type Contender = "auto" | FuelMethod;

export const CONTENDERS: Record<Contender, { name: string; source: string; colour: string }> = {
  auto: { name: "Ullage", source: "what Optimise runs", colour: chartColour(0) },
  "layered-ea": { name: "Layered EA", source: "Singapore, 2005", colour: chartColour(1) },
  "multi-operator-ga": { name: "Multi-operator GA", source: "Kaabachi and others", colour: chartColour(2) },
  "pareto-annealing": { name: "Pareto annealing", source: "Rudy and Żelazny", colour: chartColour(3) },
  "fuzzy-ga": { name: "Fuzzy GA", source: "Lin", colour: chartColour(4) },
  exact: { name: "Exact", source: "Kaabachi's model", colour: chartColour(11) },
};

export function ContenderName({ method, withSource }: { method: Contender; withSource?: boolean }) {
  const { name, source, colour } = CONTENDERS[method];
  return (
    <span className="flex items-center gap-2 whitespace-nowrap">
      <Swatch colour={colour} />
      <span className="font-medium">{name}</span>
      {withSource && <span className="text-muted text-xs max-md:hidden">{source}</span>}
    </span>
  );
}
