// Headings, units and layouts that are easily taken for something else.
import * as XLSX from "@e965/xlsx";
import { describe, expect, it } from "vitest";
import { listCell } from "../../server/import/store";
import { readFor } from "../../server/import/testing";
import { writeCsv } from "../sheets/write";
import { matrixTable } from "./tables/matrix";
import { ordersTable } from "./tables/orders";
import { stationsTable } from "./tables/sites";
import { tanksTable } from "./tables/tanks";
import { trucksTable } from "./tables/trucks";

const tanks = (header, ...cells) =>
  readFor(tanksTable, [`Site;Grade;${header}`, ...cells.map((cell, at) => `S${at};Diesel;${cell}`)].join("\n"));

function workbook(rows, change, bookType = "xlsx") {
  const sheet = XLSX.utils.aoa_to_sheet(rows);
  change(sheet);
  return new Uint8Array(XLSX.write(XLSX.utils.book_new(sheet, "One"), { type: "array", bookType }));
}

describe("a tank's level", () => {
  it.each(["Level (mm)", "Dip (cm)", "Dip cm", "Level [in]", "Stock (m)", "Füllstand mm"])(
    "in %s is refused",
    (header) => {
      expect(tanks(`Capacity;${header}`, "20000;124")).toMatchObject({
        rows: [],
        unusable: [expect.stringMatching(/height.*no volume/)],
      });
    },
  );

  it("is refused when the row under the header says millimetres", () => {
    expect(readFor(tanksTable, "Site;Grade;Level\n;;mm\nA;Diesel;1240").rows).toEqual([]);
  });

  it.each([
    ["Level (mm);Volume (L)", "1240;9100"],
    ["Level %;Litres", "45;9100"],
    ["Dip (cm);Water volume;Observed volume", "124;12;9100"],
  ])("among %s is the volume", (header, cells) => expect(tanks(header, cells).rows).toMatchObject([{ litres: 9100 }]));

  it.each([
    ["Capacity;Level %;Reserve %", "20000;80;10"],
    ["Capacity;% full;Reserve (%)", "20000;0,8;0,1"],
    ["Capacity;Stock;Reserve", "20000;80%;10 %"],
  ])("under %s is a share of the capacity", (header, cells) => {
    expect(tanks(header, cells).rows).toMatchObject([{ litres: 16_000, reserve: 2000 }]);
  });

  it("waits for the tank's capacity when the file has none, and is never over 100%", () => {
    const { rows, unusable } = tanks("Level %", "80", "140");
    expect(rows).toMatchObject([{ litres: undefined, shares: { litres: 0.8 } }]);
    expect(unusable).toEqual(['3: Stock "140" is more than 100%']);
  });

  it("in a workbook goes by how the cell shows", () => {
    const rows = [
      ["Site", "Grade", "Capacity", "Stock"],
      ["A", "Diesel", 10_000, 0.25],
      ["B", "Diesel", 10_000, 30],
    ];
    const file = workbook(rows, (sheet) =>
      Object.assign(sheet, { D2: { ...sheet.D2, z: "0.0%" }, D3: { ...sheet.D3, z: '0"%"' } }),
    );
    expect(readFor(tanksTable, file).rows).toMatchObject([{ litres: 2500 }, { litres: 3000 }]);
  });
});

describe("a gauge's report", () => {
  it("is read as a table, for several sites, and a failed probe is listed", () => {
    const report = (site, rows) =>
      `\x01\nI20100\nJAN  5, 2027  3:06 PM\n\n${site}\n12 HIGH ST, ASHBY\n\nIN-TANK INVENTORY\n\nTANK PRODUCT      VOLUME TC VOLUME   ULLAGE   HEIGHT    WATER     TEMP\n${rows}\n\x03`;
    const text =
      report("ASH", "  1  SUPER 98      4100   4110   900  1100.0  0.0  9.1\n  2  DIESEL      PROBE OUT") +
      report("YEW", "  1  DIESEL     700   702   9000  210.0  0.0  9.0");
    expect(readFor(tanksTable, text)).toMatchObject({
      rows: [
        { station: "ASH", tank: "1", product: "SUPER 98", litres: 4100, at: "2027-01-05T15:06" },
        { station: "YEW", product: "DIESEL", litres: 700 },
      ],
      unusable: ["12: Stock is blank"],
    });
  });

  it("is in gallons when it is in inches and Fahrenheit, or says so on its tape", () => {
    const table = "ASH\nTANK PRODUCT   VOLUME  HEIGHT  TEMP\n 1  REGULAR    1000   48.97   61.0";
    const tape =
      "ASH\n1 MAIN ST\nJAN 5, 2027 3:06 PM\nINVENTORY REPORT\nT 1:REGULAR\nVOLUME    = 1000 GALS\nULLAGE = 4699 GALS\nTC VOLUME = 990 GALS";
    for (const text of [table, tape]) {
      expect(readFor(tanksTable, text).open).toEqual(["gallons"]);
      expect(readFor(tanksTable, text, { gallons: "us" }).rows).toMatchObject([{ station: "ASH", litres: 3785 }]);
    }
  });
});

it("a hidden row is left out and listed, until it is asked for", () => {
  const rows = [
    ["Station", "Product", "Litres"],
    ["A", "Diesel", 4000],
    ["B", "Diesel", 9000],
  ];
  const file = workbook(rows, (sheet) => Object.assign(sheet, { "!rows": [{}, {}, { hidden: true }] }));
  expect(readFor(ordersTable, file)).toMatchObject({
    rows: [{ station: "A" }],
    unusable: ["3: It is hidden in the workbook"],
  });
  expect(readFor(ordersTable, file, { hidden: "yes" }).rows).toHaveLength(2);
});

it("an Excel 95 file is read in its own code page", () => {
  const file = Buffer.from(
    workbook(
      [
        ["Station", "Product", "Litres"],
        ["QQQQ", "ON", 4000],
      ],
      () => {},
      "biff5",
    ),
  );
  file.set([0xa3, 0xf3, 0x64, 0x9f], file.indexOf("QQQQ"));
  file.writeUInt16LE(1250, file.indexOf(Buffer.from([0x42, 0, 2, 0])) + 4);
  expect(readFor(ordersTable, file).rows).toMatchObject([{ station: "Łódź" }]);
});

it("notes with commas above a short table are passed over", () => {
  const notes = "Dear all, here it is\nAs agreed, for Monday\nRing me, if unsure\nThanks, Office\n";
  expect(readFor(ordersTable, `${notes}Station;Product;Litres\nA;Diesel;4000`).rows).toMatchObject([{ litres: 4000 }]);
});

it.each(["Trip", "Run no", "Kolejność"])("a column %s is no product", (header) => {
  const { rows } = readFor(ordersTable, `Station,${header},Diesel\nA,1,4000\nB,1,3000\nC,2,500`);
  expect(rows.map(({ product }) => product)).toEqual(["Diesel", "Diesel", "Diesel"]);
});

it.each(["#,Place,A,B,C\n1,A,0,5,6\n2,B,5,0,7\n3,C,6,7,0", "Place,Lp,A,B,C\nA,1,0,5,6\nB,2,5,0,7\nC,3,6,7,0"])(
  "a square table's numbering is no place: %j",
  (text) => {
    expect(readFor(matrixTable, text).rows.map(({ from, to, km }) => from + to + km)).toEqual([
      "AB5",
      "AC6",
      "BA5",
      "BC7",
      "CA6",
      "CB7",
    ]);
  },
);

it.each([
  [
    ordersTable,
    "Dispatch Date,Receiving Station,Product,Net Quantity\n2027-01-05,A,Diesel,4000",
    { day: "2027-01-05", station: "A", litres: 4000 },
  ],
  [ordersTable, "Created Date,Station,Product,Litres\n2027-01-05,A,Diesel,4000", { day: undefined }],
  [
    tanksTable,
    "Tank Location,Tank Type,Nominal Capacity\nA,Diesel,9000",
    { station: "A", product: "Diesel", capacity: 9000 },
  ],
  [trucksTable, "Reg No,Capacity\nAB12 CDE,9000", { id: "AB12 CDE", terminal: undefined }],
  [stationsTable, "Nama Outlet,Lat,Lon\nMelati,-7.7,110.3", { name: "Melati" }],
])("longer headings are known: %#", (table, text, row) => expect(readFor(table, text).rows).toMatchObject([row]));

it.each([
  [{ data: { results: [{ name: "A", position: { latitude: 50, longitude: 7 } }] } }],
  [{ elements: [{ lat: 50, lon: 7, tags: { name: "A" } }] }],
  [[{ name: "A", location: { type: "Point", coordinates: [7, 50] } }]],
  [[{ name: "A", geometry: { location: { lat: 50, lng: 7 } } }]],
  [
    {
      spatialReference: { wkid: 102100 },
      features: [{ attributes: { name: "A" }, geometry: { x: 779236.4356, y: 6446275.841 } }],
    },
  ],
])("nested JSON is read: %j", (json) => {
  expect(readFor(stationsTable, JSON.stringify(json)).rows).toMatchObject([{ name: "A", lat: 50, lon: 7 }]);
});

it("odd names of products and tags come back from an export", () => {
  const tags = ["a;b", 'say "x"', '"q', "c, d", "plain"];
  const file = writeCsv([
    ["Truck", "Compartments", "Tags"],
    ["T", "5000 (=2+2)/4000 (A/B (old))", listCell(tags)],
  ]);
  expect(readFor(trucksTable, file).rows).toMatchObject([
    { tags, compartments: [{ product: "=2+2" }, { product: "A/B (old)" }] },
  ]);
});
