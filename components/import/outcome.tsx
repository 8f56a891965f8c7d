"use client";

import { useMemo, useState } from "react";
import { type MapPoint, RouteMap } from "@/components/map";
import { Badge, type Column, EmptyState, Select, Table, Tabs, type Tone } from "@/components/ui";
import { formatNumber } from "@/lib/client/format";
import { ADD_AS_NEW, type Change, PREVIEW_ROWS, type Preview, type UnknownName } from "@/lib/files/import/preview";
import { PlacingList, PlacingMap, PlacingNotice } from "./placing";
import type { ChoosingProps } from "./questions";
import { usePlacing } from "./use-placing";

type Keyed<Row> = Row & { key: string };

const ACTIONS: Record<Change["action"], { label: string; tone: Tone; colour: string }> = {
  add: { label: "Add", tone: "good", colour: "#12976b" },
  change: { label: "Change", tone: "warn", colour: "#d9730d" },
  remove: { label: "Remove", tone: "bad", colour: "#d23b3b" },
  same: { label: "Unchanged", tone: "neutral", colour: "#74829c" },
};

const MAP_CLASS = "h-68 overflow-hidden rounded-lg border md:w-96";

const LINE: Column<{ line: number }> = {
  header: "Line",
  value: ({ line }) => line || "",
  align: "right",
  className: "w-12",
};

const CHANGE_COLUMNS: Column<Keyed<Change>>[] = [
  LINE,
  {
    header: "Action",
    value: ({ action }) => action,
    cell: ({ action }) => <Badge tone={ACTIONS[action].tone}>{ACTIONS[action].label}</Badge>,
    className: "w-20",
  },
  { header: "Name", value: ({ name }) => name || "Unnamed", className: "min-w-44" },
  {
    header: "Details",
    cell: ({ detail }) => (
      <span className="my-1 line-clamp-2 text-muted" title={detail}>
        {detail}
      </span>
    ),
    className: "min-w-56",
  },
];

const UNUSABLE_COLUMNS: Column<Keyed<Preview["unusable"][number]>>[] = [
  LINE,
  { header: "Why it is left out", value: ({ cause }) => cause },
];

/** A line can hold several rows, so their place in the list is their key. */
const keyed = <Row,>(rows: Row[]) => rows.map((row, index) => ({ ...row, key: String(index) }));

function pointsOf(changes: Change[]): MapPoint[] {
  const points = new Map<string, MapPoint>();
  for (const { position, name, action } of changes) {
    const id = `${position?.lat},${position?.lon}`;
    if (position && !points.has(id)) points.set(id, { id, position, name, colour: ACTIONS[action].colour });
  }
  return [...points.values()];
}

function Counted({ label, count, tone }: { label: string; count: number; tone?: Tone }) {
  return (
    <>
      {label} <Badge tone={count > 0 ? tone : undefined}>{formatNumber(count)}</Badge>
    </>
  );
}

function NameMatcher({ preview, choices, onChoose }: ChoosingProps) {
  const choice = (name: UnknownName) => (
    <Select
      aria-label={`Match “${name.text}”`}
      className="my-1"
      value={choices.matches?.[name.key] ?? ""}
      onChange={(id) => onChoose({ matches: { ...choices.matches, [name.key]: id } })}
      options={[
        { value: "", label: name.kind === "place" ? "Keep as written" : "Leave these rows out" },
        ...name.suggestions.map(({ id, label }) => ({ value: id, label })),
        ...(name.canAdd ? [{ value: ADD_AS_NEW, label: `Add as a new ${name.kind}` }] : []),
      ]}
    />
  );
  const columns: Column<UnknownName>[] = [
    LINE,
    { header: "In the file", value: ({ text }) => text },
    { header: "Nearest", value: ({ suggestions }) => suggestions[0].label, className: "text-muted max-sm:hidden" },
    { header: "Take it as", cell: choice, className: "w-56" },
  ];
  return <Table dense label="Names to match" rows={preview.unknownNames} columns={columns} rowKey={({ key }) => key} />;
}

/** What the import would do, row by row and on the map. */
export function Outcome(props: ChoosingProps) {
  const { counts, changes, unusable, unknownNames, notes } = props.preview;
  const usable = counts.add + counts.change + counts.remove + counts.same;
  const points = useMemo(() => pointsOf(changes), [changes]);
  const rows = useMemo(() => keyed(changes), [changes]);
  const [chosenTab, setTab] = useState<string>();
  const placing = usePlacing(props);

  const tabs = [
    {
      value: "rows",
      label: <Counted label="Rows" count={usable} />,
      content: (
        <Table
          dense
          label="What will be imported"
          rows={rows}
          columns={CHANGE_COLUMNS}
          rowKey={({ key }) => key}
          empty={<EmptyState title="No row can be used yet" />}
        />
      ),
    },
    {
      value: "unusable",
      label: <Counted label="Left out" count={counts.unusable} tone="bad" />,
      content: (
        <Table
          dense
          label="Rows that cannot be used"
          rows={keyed(unusable)}
          columns={UNUSABLE_COLUMNS}
          rowKey={({ key }) => key}
          empty={<EmptyState title="Every row can be used" />}
        />
      ),
    },
  ];
  if (unknownNames.length > 0) {
    const count = unknownNames.filter(({ match }) => !match).length;
    tabs.push({
      value: "names",
      label: <Counted label="Names to match" count={count} tone="warn" />,
      content: <NameMatcher {...props} />,
    });
  }
  if (placing.rows.length > 0) {
    tabs.push({
      value: "addresses",
      label: <Counted label="Addresses to place" count={placing.open} tone="warn" />,
      content: <PlacingList placing={placing} />,
    });
  }
  const toSettle = unknownNames.length > 0 ? "names" : placing.open > 0 ? "addresses" : undefined;
  const mostPressing = toSettle ?? (usable === 0 && counts.unusable > 0 ? "unusable" : "rows");
  const tab = tabs.find(({ value }) => value === chosenTab)?.value ?? mostPressing;
  const isCut = usable > PREVIEW_ROWS || counts.unusable > PREVIEW_ROWS;

  return (
    <section aria-label="What it will do" className="flex flex-col gap-2">
      <PlacingNotice placing={placing} />
      <div className="flex gap-3 max-md:flex-col">
        <Tabs
          label="Rows of the file"
          tabs={tabs}
          value={tab}
          onChange={setTab}
          className="h-68 overflow-hidden rounded-lg border bg-surface md:flex-1"
        />
        {tab === "addresses" && <PlacingMap placing={placing} className={MAP_CLASS} />}
        {tab !== "addresses" && points.length > 0 && (
          <RouteMap label="The file's places" points={points} fitKey={points[0].id} className={MAP_CLASS} />
        )}
      </div>
      <ul className="text-muted text-xs empty:hidden">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
        {isCut && <li>The lists show their first {formatNumber(PREVIEW_ROWS)} rows. The counts are whole.</li>}
      </ul>
    </section>
  );
}
