"use client";

import { CalendarDays, ChevronLeft, ChevronRight, Plus } from "lucide-react";
import { useMemo, useState } from "react";
import { DriverDialog } from "@/components/fleet/driver-dialog";
import { TerminalDialog } from "@/components/fleet/terminals-tab";
import { TruckDialog, type TruckToEdit } from "@/components/fleet/truck-dialog";
import { ExportMenu } from "@/components/import/export-menu";
import { ImportButton } from "@/components/import/import-button";
import { setDay, useDay } from "@/components/shell";
import { StationDialog } from "@/components/stations/station-dialog";
import { Button, EmptyState, ErrorState, IconButton, LoadingState, Menu, MenuItem, Page } from "@/components/ui";
import { useCalendar, useDrivers, useProducts, useStations, useTerminals, useTrucks } from "@/lib/client/company";
import { formatDay } from "@/lib/client/format";
import { useMay } from "@/lib/client/session";
import { CalendarDay } from "@/lib/domain/calendar/calendar-day";
import { addDays, weekdayOf } from "@/lib/domain/model/calendar";
import { stationLabels } from "@/lib/domain/model/station-labels";
import { EntryDialog, type EntryToEdit } from "./entry-dialog";
import { type GridRow, WeekGrid } from "./week-grid";

export function CalendarScreen() {
  const day = useDay();
  const mayChange = useMay("plans");
  const queries = [useCalendar(), useTrucks(), useDrivers(), useTerminals(), useStations(), useProducts()] as const;
  const [
    { data: entries },
    { data: trucks },
    { data: drivers },
    { data: terminals },
    { data: stations },
    { data: products },
  ] = queries;
  const [editing, setEditing] = useState<EntryToEdit>();
  const [usual, setUsual] = useState<string>();
  const [copy, setCopy] = useState<TruckToEdit>();
  const monday = addDays(day, 1 - weekdayOf(day));
  const days = useMemo(
    () => Array.from({ length: 7 }, (_, index) => new CalendarDay(addDays(monday, index), entries ?? [])),
    [monday, entries],
  );

  if (!entries || !trucks || !drivers || !terminals || !stations || !products) {
    const failed = queries.find(({ error }) => error);
    return (
      <Page title="Calendar">
        {failed ? <ErrorState error={failed.error} onRetry={failed.refetch} /> : <LoadingState />}
      </Page>
    );
  }
  const labels = stationLabels(stations);
  const named = stations.map((station) => ({ ...station, name: labels.get(station.id) ?? station.name }));
  const rows: GridRow[] = [
    ...trucks.filter(({ inService }) => inService).map((truck) => ({ ...truck, subject: "truck" as const })),
    ...drivers.filter(({ inService }) => inService).map((driver) => ({ ...driver, subject: "driver" as const })),
    ...terminals.filter(({ yard }) => !yard).map((terminal) => ({ ...terminal, subject: "terminal" as const })),
    // There may be thousands, so a station is listed only in a week in which it has an exception.
    ...named
      .filter(({ id }) => days.some((each) => each.exceptionFor(id)))
      .map((station) => ({ ...station, subject: "station" as const })),
  ];
  const add = (start: EntryToEdit["start"]) => () => setEditing({ start: { from: day, ...start } });
  const isUsual = ({ id }: { id: string }) => id === usual;
  const [truck, driver, terminal, station] = [
    trucks.find(isUsual),
    drivers.find(isUsual),
    terminals.find(isUsual),
    stations.find(isUsual),
  ];
  function close() {
    setUsual(undefined);
    setCopy(undefined);
  }

  return (
    <Page
      fill
      title="Calendar"
      description="Choose a day's cell to change that day alone, or a name to change its usual week."
      actions={
        <>
          <div className="flex items-center font-medium">
            <IconButton icon={ChevronLeft} label="Previous week" onClick={() => setDay(addDays(day, -7))} />
            Week of {formatDay(monday)}
            <IconButton icon={ChevronRight} label="Next week" onClick={() => setDay(addDays(day, 7))} />
          </div>
          <ImportButton table="calendar" />
          <ExportMenu table="calendar" />
          {mayChange && (
            <Menu
              trigger={
                <Button variant="primary" icon={Plus}>
                  Add
                </Button>
              }
            >
              <MenuItem onSelect={add({ kind: "holiday" })}>A holiday</MenuItem>
              <MenuItem onSelect={add({ kind: "ban", on: ["sun", "holiday"], hours: [[0, 22 * 60]] })}>
                A driving ban
              </MenuItem>
              <MenuItem onSelect={add({ kind: "off", station: "" })}>A station's closure or other hours</MenuItem>
            </Menu>
          )}
        </>
      }
    >
      {rows.length === 0 ? (
        <EmptyState icon={CalendarDays} title="Nothing to put in the calendar yet">
          Add terminals, trucks and drivers under Fleet. Their week then shows here.
        </EmptyState>
      ) : (
        <WeekGrid days={days} chosen={day} rows={rows} onEdit={setEditing} onUsual={setUsual} />
      )}
      {editing && (
        <EntryDialog
          {...editing}
          records={{ truck: trucks, driver: drivers, terminal: terminals, station: named }}
          onClose={() => setEditing(undefined)}
        />
      )}
      {truck && (
        <TruckDialog
          key={copy ? "copy" : "own"}
          {...(copy ?? { truck })}
          terminals={terminals}
          products={products}
          onCopy={(copyOf) => setCopy({ copyOf })}
          onClose={close}
        />
      )}
      {driver && <DriverDialog driver={driver} terminals={terminals} trucks={trucks} onClose={close} />}
      {terminal && <TerminalDialog terminal={terminal} onClose={close} />}
      {station && <StationDialog station={station} onClose={close} />}
    </Page>
  );
}
