import { useMemo } from "react";
import { type Column, Dialog, Table } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import type { Judged } from "@/lib/edit/draft";
import { linMeasures, type Measures } from "@/lib/methods/fuzzy-ga/measures";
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
  const columns: Column<(typeof MEASURES)[number]>[] = [
    {
      header: "Measure",
      cell: ({ key, name, meaning }) => (
        <div className="whitespace-normal py-1">
          <p className="font-medium">
            {name} ({key})
          </p>
          <p className="text-muted text-xs">{meaning}</p>
        </div>
      ),
    },
    { header: "This plan", align: "right", cell: ({ key }) => formatNumber(measures[key], 4) },
  ];
  return (
    <Dialog
      title="Lin's five measures"
      description="Each is a mean over the trucks that drive. Higher fill and satisfaction are better, and so are lower waiting, delay and distance."
      onClose={closeDialog}
    >
      <Table label="Lin's measures" rows={MEASURES} columns={columns} rowKey={({ key }) => key} />
    </Dialog>
  );
}
