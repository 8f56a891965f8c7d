import { expect, test } from "vitest";
import { matchPlaces, travelFromTable } from "./table";

test("places match by id before name, whatever their case and spacing", () => {
  const sites = [
    { id: "a", name: "b" },
    { id: "b", name: "Jurong" },
    { id: "c", name: "Bukit Timah" },
  ];
  expect(matchPlaces([" bukit  TIMAH", "b", "Tuas"], sites)).toEqual({
    rows: [undefined, 1, 0],
    unmatchedSites: [sites[0]],
    unusedPlaces: ["Tuas"],
  });
});

test("a name that two stations share matches neither", () => {
  const twins = ["1", "2"].map((id) => ({ id, name: "Bedok" }));
  expect(matchPlaces(["Bedok"], twins).rows).toEqual([undefined, undefined]);
});

test("a table keeps one-way and missing roads, and names what it lacks", () => {
  const table = {
    places: ["B", "A", "Dead end"],
    km: [
      [0, 12, 3],
      [10, 0, null],
      [null, null, 0],
    ],
    minutes: [
      [0, 20, null],
      [15, 0, null],
      [null, null, 0],
    ],
  };
  const sites = ["A", "B", "Dead end", "New"].map((id) => ({ id }));
  const travel = travelFromTable(table, sites, { speedKmh: 30, importedAt: new Date("2026-03-02") });
  expect(travel.km).toEqual([
    [0, 10, null, null],
    [12, 0, 3, null],
    [null, null, 0, null],
    [null, null, null, 0],
  ]);
  expect(travel.minutes[1]).toEqual([20, 0, 6, null]);
  expect(travel.source).toEqual({
    label: "Own distance table of 2026-03-02",
    notes: ["Not in the table: New.", "No route in the table: Dead end."],
  });
});
