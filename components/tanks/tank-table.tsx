"use client";

import { useMemo } from "react";
import { Badge, type Column, Table } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import type { Outlook } from "@/lib/domain/tanks/outlook";
import { salesOf } from "@/lib/domain/tanks/tank";
import { LevelBar } from "./level-bar";
import { type Clock, formatForeseen, formatWhen, productAndTank, UrgencyBadge } from "./words";

/** Sorts after every real time. */
const sortable = (at: number) => Math.min(at, Number.MAX_SAFE_INTEGER);

function Status({ outlook }: { outlook: Outlook }) {
  if (!outlook.forecast) return <Badge>{outlook.tank.reading ? "Other tank unread" : "Needs a reading"}</Badge>;
  if (salesOf(outlook.tank) === undefined) return <Badge>Sales unknown</Badge>;
  return outlook.priority === "normal" ? null : <UrgencyBadge priority={outlook.priority} />;
}

function columnsFor(clock: Clock): Column<Outlook>[] {
  return [
    {
      header: "Tank",
      value: (outlook) => `${outlook.storage.stationName} ${productAndTank(outlook)}`,
      cell: (outlook) => (
        <div className="py-1">
          <span className="wrap-anywhere font-medium">{outlook.storage.stationName}</span> <Status outlook={outlook} />
          <div className="text-muted text-xs">{productAndTank(outlook)}</div>
        </div>
      ),
    },
    {
      header: "Level now",
      align: "right",
      value: ({ level }) => level,
      cell: ({ tank, level }) =>
        level === undefined ? (
          "–"
        ) : (
          <span className="flex items-center justify-end gap-2">
            {formatLitres(level)} <LevelBar tank={tank} level={level} />
          </span>
        ),
    },
    {
      header: "At reserve",
      value: ({ reserveAt }) => sortable(reserveAt),
      cell: ({ reserveAt }) => formatForeseen(reserveAt, clock),
      className: "whitespace-nowrap max-xl:hidden",
    },
    {
      header: "Runs dry",
      value: ({ dryAt }) => sortable(dryAt),
      cell: ({ dryAt }) => formatForeseen(dryAt, clock),
      className: "sm:whitespace-nowrap",
    },
    {
      header: "Next delivery",
      value: ({ next }) => sortable(next?.at ?? Infinity),
      cell: ({ next }) =>
        next && (
          <>
            {formatLitres(next.litres)}
            <div className="text-muted text-xs">
              {next.state === "ordered" ? "Ordered, not planned" : formatWhen(next.at, clock)}
            </div>
          </>
        ),
      className: "whitespace-nowrap max-sm:hidden",
    },
  ];
}

export function TankTable(props: { outlooks: Outlook[]; clock: Clock; selected?: string; onSelect(id: string): void }) {
  const columns = useMemo(() => columnsFor(props.clock), [props.clock]);
  return (
    <Table
      label="Tanks"
      search="Search tanks"
      className="max-lg:max-h-96"
      rows={props.outlooks}
      columns={columns}
      rowKey={({ tank }) => tank.id}
      selected={props.selected}
      onRowClick={({ tank }) => props.onSelect(tank.id)}
    />
  );
}
