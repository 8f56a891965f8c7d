import { describe, expect, it } from "vitest";
import { roadsOf } from "../../domain/model/roads";
import { readProblem } from "../problem-file";
import { readSolution, writeSolution } from "./solution";

const PLAIN = `NAME : three
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 -2 3
DEMAND_SECTION
1 0
2 6
3 7
DEPOT_SECTION
1
-1
EOF
`;

const read = (text, round) => readProblem(text, "a.vrp", round);
const withHeader = (lines) => PLAIN.replace("NODE_COORD_SECTION", `${lines}\nNODE_COORD_SECTION`);
const withSections = (lines, text = PLAIN) => text.replace("EOF", lines);
const explicit = (format, weights) =>
  `DIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}\nDEMAND_SECTION\n1 0\n2 1\n3 1`;

describe("reading VRPLIB", () => {
  it("makes an order that must arrive whole, and a truck, for each customer", () => {
    const problem = read(PLAIN);
    expect(problem.orders).toMatchObject([
      { station: "1", litres: 6, minLitres: 6 },
      { station: "2", litres: 7, minLitres: 7 },
    ]);
    expect(problem.trucks).toMatchObject(Array(2).fill({ terminal: "0", compartments: [{ litres: 10 }], maxTrips: 1 }));
  });

  it.each([
    [undefined, 4],
    ["nearest", 4],
    ["dimacs", 3.6],
    ["none", Math.sqrt(13)],
  ])("rounds distances: %s", (round, km) => {
    expect(roadsOf(read(PLAIN, round)).km(0, 2)).toBe(km);
  });

  it("reads tabs, CRLF, keys without a space, rows in any order, and no depot section alike", () => {
    const untidy = PLAIN.replace("2 6\n3 7", "3 7\n\n2 6")
      .replace("DEPOT_SECTION\n1\n-1\nEOF\n", "")
      .replaceAll(" : ", ":\t")
      .replace(/(\d) /g, "$1\t")
      .replaceAll("\n", "\t\r\n");
    expect(read(untidy)).toEqual(read(PLAIN));
  });

  it("limits travel and service together by DISTANCE, with no service at the depot", () => {
    const problem = read(withHeader("DISTANCE : 200\nSERVICE_TIME : 10"));
    expect(problem.trucks[0].maxMinutes).toBe(200);
    expect(problem.sites.map((site) => site.stopMinutes)).toEqual([undefined, 10, 10]);
  });

  it("reads windows, release times and each vehicle's own size, costs, reloads and clients", () => {
    const sections = [
      "TIME_WINDOW_SECTION\n1 0 500\n2 10 20\n3 30 40",
      "RELEASE_TIME_SECTION\n1 0\n2 5\n3 0",
      "CAPACITY_SECTION\n1 8\n2 20",
      "VEHICLES_FIXED_COST_SECTION\n1 100\n2 200",
      "VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 2\n2 3",
      "VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2",
      "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 3",
    ];
    const problem = read(withSections(sections.join("\n"), withHeader("VEHICLES: 2")));
    expect(problem.orders[0]).toMatchObject({ window: { earliest: 10, latest: 20 }, readyAt: 5 });
    expect(problem.sites[2].requires).toEqual(["2"]);
    expect(problem.trucks).toMatchObject([
      { compartments: [{ litres: 8 }], cost: { fixed: 100, perKm: 2 }, maxTrips: 2, tags: ["1", "2"], shift: [0, 500] },
      { compartments: [{ litres: 20 }], cost: { fixed: 200, perKm: 3 }, maxTrips: 1, tags: ["2"] },
    ]);
  });

  it("gives each vehicle its own depot", () => {
    const text = withHeader("VEHICLES: 2").replace("1\n-1", "1\n2\nVEHICLES_DEPOT_SECTION\n1 2\n2 1");
    expect(read(text).trucks.map((truck) => truck.terminal)).toEqual(["1", "0"]);
    expect(read(text).orders).toHaveLength(1);
  });

  it.each([
    ["LOWER_ROW", "5\n7 9"],
    ["UPPER_ROW", "5 7 9"],
    ["LOWER_DIAG_ROW", "0 5 0 7\n9 0"],
    ["FULL_MATRIX", "9999 5 7\n5 9999 9\n7 9 9999"],
  ])("reads a %s without coordinates", (format, weights) => {
    expect(read(explicit(format, weights)).travel.km.flat()).toEqual([0, 5, 7, 5, 0, 9, 7, 9, 0]);
  });

  it("keeps a full matrix one-way, and rounds it only when asked", () => {
    const text = explicit("FULL_MATRIX", "0 1.26 2\n3 0 4\n5 6 0");
    expect(read(text).travel.km.flat()).toEqual([0, 1.26, 2, 3, 0, 4, 5, 6, 0]);
    expect(read(text, "dimacs").travel.km[0][1]).toBe(1.2);
  });

  it.each([
    [PLAIN.replace("2 3 4", "2 3,5 4"), 'line 8: expected a number, found "3,5"'],
    [PLAIN.slice(0, PLAIN.indexOf("3 7")), "line 10: DEMAND_SECTION has 2 rows of 3"],
    [PLAIN.replace("3 7", "2 7"), "line 13: DEMAND_SECTION already has number 2, on line 12"],
    [PLAIN.replace("3 7", "3 -7"), "line 13: DEMAND_SECTION cannot hold a negative number"],
    [PLAIN.replace("CAPACITY : 10\n", ""), "CAPACITY is missing"],
    [PLAIN.replace("EUC_2D", "GEO"), 'line 4: EDGE_WEIGHT_TYPE must be EUC_2D or EXPLICIT, found "GEO"'],
    [PLAIN.replace("DIMENSION : 3", "DIMENSION : 1e9"), "line 3: DIMENSION must be a whole number from 1 to"],
    [withSections("PRIZE_SECTION\n1 0"), "line 17: PRIZE_SECTION is not supported"],
    [withSections("TIME_WINDOW_SECTION\n1 0 9\n2 5 4\n3 0 9"), "line 19: the time window closes at 4"],
    [explicit("LOWER_ROW", "5 7"), "line 6: a LOWER_ROW of 3 nodes has 3 distances, found 2"],
  ])("names the file, the line and the cause: %#", (text, message) => {
    expect(() => read(text)).toThrow(`a.vrp: ${message}`);
  });
});

describe("solution files", () => {
  const trip = (station) => ({ start: 0, stops: [{ station, start: 0, drops: [] }] });
  const plan = { routes: [{ truck: "v2", trips: [trip("2"), trip("1")] }], summary: { cost: 17.21110255 } };

  it("puts the depot between trips, and numbers like trucks from 1", () => {
    expect(writeSolution(read(PLAIN), plan)).toBe("Route #1: 2 0 1\nCost 17.211\n");
  });

  it("keeps each truck's number in a mixed fleet, and reads back", () => {
    const text = writeSolution(read(withSections("CAPACITY_SECTION\n1 8\n2 20")), plan);
    expect(readSolution(text)).toEqual({ routes: [[], [2, 0, 1]], cost: 17.211 });
  });
});
