import { useMemo } from "react";
import { Dialog } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { linMeasures, type Measures } from "@/lib/engine/methods/fuzzy-ga/measures";
import { closeDialog } from "./store";

const MEASURES: { key: keyof Measures; name: string; meaning: string }[] = [
  { key: "U", name: "Fill", meaning: "How full a truck is: by weight if it has a payload, and else by volume." },
  {
    key: "S",
    name: "Satisfaction",
    meaning: "How near its stops are to their due times, divided by all the day's stops.",
  },
  { key: "W", name: "Waiting", meaning: "Its wait at a stop, as a share of 24 hours." },
  { key: "DL", name: "Delay", meaning: "Its lateness at a stop, as a share of 24 hours." },
  { key: "D", name: "Distance", meaning: "Its mean leg, as a share of the longest road between any two sites." },
];

export function MeasuresDialog({ view: { problem, plan } }: { view: Judged }) {
  const measures = useMemo(() => linMeasures(problem, plan), [problem, plan]);
  return (
    <Dialog
      title="Lin's five measures"
      description="Each is a mean over the trucks that drive. Higher fill and satisfaction are better, and so are lower waiting, delay and distance."
      onClose={closeDialog}
    >
      <ul>
        {MEASURES.map(({ key, name, meaning }) => (
          <li key={key} className="flex items-center gap-4 border-t py-2">
            <p className="flex-1">
              <b className="block font-medium">
                {name} ({key})
              </b>
              <span className="text-muted text-xs">{meaning}</span>
            </p>
            <p className="font-semibold text-base">{formatNumber(measures[key], 4)}</p>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
