import { describe, expect, it } from "vitest";
import { readFor } from "../../server/import/testing";
import { asSites } from "./printed";
import { matrixTable } from "./tables/matrix";
import { ordersTable } from "./tables/orders";
import { stationsTable } from "./tables/sites";
import { tanksTable } from "./tables/tanks";
import { trucksTable } from "./tables/trucks";

const orders = (header, cells, answers) =>
  readFor(ordersTable, [`Station;Product;${header}`, ...cells.map((cell) => `A;Diesel;${cell}`)].join("\n"), answers);
const litres = (cells, answers) => orders("Litres", cells, answers).rows.map((row) => row.litres);

describe("numbers", () => {
  it("asks about 1,500, and obeys the answer", () => {
    expect(orders("Litres", ["1,500", "800"]).open).toEqual(["decimal"]);
    expect(litres(["1,500"], { decimal: "point" })).toEqual([1500]);
    expect(litres(["1,500"], { decimal: "comma" })).toEqual([1.5]);
  });

  it("does not ask when another number shows the decimal mark", () => {
    expect(orders("Litres", ["1.500", "2.250,5"])).toMatchObject({
      open: [],
      rows: [{ litres: 1500 }, { litres: 2250.5 }],
    });
  });

  it("asks before it takes 4,000 for four litres, unless the column is written to three places", () => {
    const mixed = ["12.500", "1500,5", "4,000"];
    expect(orders("Litres", mixed).open).toEqual(["decimal"]);
    expect(litres(mixed, { decimal: "point" })).toEqual([12_500, 1500.5, 4000]);
    expect(litres(["12.500", "4,000"])).toEqual([12_500, 4000]);
    expect(litres(["1500,125", "845,250"])).toEqual([1500.125, 845.25]);
  });

  it("does not let one slip turn thousands into decimals", () => {
    expect(orders("Litres", ["9,00", ...Array(8).fill("9,000")]).open).toEqual(["decimal"]);
  });

  it("takes the unit from the cell, a unit column, a second header row or the title", () => {
    expect(litres(["4,5 m³", "900 L", "12'000", "2e3"])).toEqual([4500, 900, 12_000, 2000]);
    expect(orders("Quantity;Unit", ["4;m3", "700;l"]).rows.map((row) => row.litres)).toEqual([4000, 700]);
    expect(readFor(ordersTable, "Station;Diesel\n;[m3]\nA;4").rows[0]).toMatchObject({
      product: "Diesel",
      litres: 4000,
    });
    expect(orders("Volume (m3);Unit", ["4;m3", "700;l"])).toMatchObject({
      rows: [{ litres: 4000 }],
      unusable: { length: 1 },
    });
    expect(readFor(ordersTable, "All in m³\nStation;Diesel\nA;4").rows[0].litres).toBe(4000);
  });

  it("asks which gallons, and refuses weights", () => {
    expect(orders("Gallons", ["100"]).open).toEqual(["gallons"]);
    expect(orders("Gallons", ["100"], { gallons: "imperial" }).rows[0].litres).toBe(455);
    expect(orders("Quantity (kg)", ["100"]).unusable).toEqual([
      "2: Litres is a weight. Give it in litres, m³ or gallons",
    ]);
  });

  it("lists each unusable row with its line and cause, and reads the rest", () => {
    expect(orders("Litres", ["lots", "-5", "", "1;2", "700"])).toMatchObject({
      rows: [{ litres: 700 }],
      unusable: [
        '2: Litres "lots" is not a number',
        '3: Litres "-5" is below zero',
        "4: Litres is blank",
        expect.stringMatching(/^5: Has 4 cells/),
      ],
    });
  });
});

describe("times and dates", () => {
  it.each(["6:30", "06.30", "6h30", "0630", "6:30 am", "06:30:00", "6:30 Uhr", "0.2708333", "1899-12-30 06:30:00"])(
    "reads %s",
    (time) => {
      expect(orders("Litres;From", [`1;${time}`]).rows[0].window).toEqual({ earliest: 390 });
    },
  );

  it("reads a window in one cell, and one with dates on its ends", () => {
    expect(orders("Litres;Window", ["1;22h – 2h"]).rows[0].window).toEqual({ earliest: 1320, latest: 1560 });
    expect(orders("Litres;From;Until", ["1;2026-12-21 22:00;2026-12-22 02:00"]).rows[0].window).toEqual({
      earliest: 1320,
      latest: 1560,
    });
  });

  it.each([
    "2026-12-23",
    "23/12/2026",
    "12/23/26",
    "23.12.2026",
    "23 Dec 2026",
    "December 23rd, 2026",
    "Mi., 23. Dezember 2026",
    "20261223",
    "46379",
    "23/12",
  ])("reads %s", (date) => {
    expect(orders("Litres;Date", [`1;${date}`])).toMatchObject({ open: [], rows: [{ day: "2026-12-23" }] });
  });

  it("asks about 03/04, unless another date shows the order", () => {
    expect(orders("Litres;Date", ["1;03/04/2027"]).open).toEqual(["dates"]);
    expect(orders("Litres;Date", ["1;03/04/2027"], { dates: "mdy" }).rows[0].day).toBe("2027-03-04");
    expect(orders("Litres;Date", ["1;03/04/2027", "1;13/04/2027"])).toMatchObject({
      open: [],
      rows: [{ day: "2027-04-03" }, {}],
    });
    expect(orders("Litres;Date", ["1;31/02/2027"]).unusable).toHaveLength(1);
  });

  it("keeps a reading's time and offset", () => {
    const { rows } = readFor(
      tanksTable,
      "Station,Product,Stock,Timestamp\nA,D,5,2026-12-20T06:15:00+01:00\nA,D,4,20/12/2026 6:15 PM",
    );
    expect(rows.map(({ at }) => at)).toEqual(["2026-12-20T06:15+01:00", "2026-12-20T18:15"]);
  });
});

describe("stations", () => {
  const stations = (text, answers) => readFor(stationsTable, text, answers);

  it("asks when positions are off the Earth or at sea, and would not be if swapped", () => {
    expect(stations("name,lat,lon\nA,103.8,1.3").open).toEqual(["swapped"]);
    expect(stations("name,lat,lon\nA,0.78,51.2").open).toEqual(["swapped"]);
    expect(stations("name,lat,lon\nA,0.78,51.2", { swapped: "yes" }).rows[0]).toMatchObject({ lat: 51.2, lon: 0.78 });
    expect(stations("name,lat,lon\nA,0.78,51.2", { swapped: "no" }).rows[0]).toMatchObject({ lat: 0.78, lon: 51.2 });
  });

  it("leaves out a single swapped row until it is told what to do", () => {
    const text = "name,lat,lon\nA,40.4,-3.7\nB,41.3,2.1\nC,-0.4,39.4\nD,37.3,-5.9";
    expect(stations(text)).toMatchObject({ open: [], unusable: ["4: Latitude -0.4 and longitude 39.4 look swapped"] });
    expect(stations(text, { "swapped-rows": "yes" }).rows[2]).toMatchObject({ lat: 39.4, lon: -0.4 });
  });

  it.each([
    ["lat;lon", "48°30'00\"N;2°15'W"],
    ["latitude;longitude;geom", "4850000;-225000;48.5, -2.25"],
    ["WKT", "POINT (-2.25 48.5)"],
    ["X;Y;Lat;Long", "651000;6860000;+048,500;-002,250"],
  ])("finds the position in %s", (header, cells) => {
    expect(stations(`name;${header}\nA;${cells}`).rows).toEqual([{ name: "A", lat: 48.5, lon: -2.25 }]);
  });

  it("takes a station called Total for a station, and passes over hours by weekday", () => {
    const { rows } = stations(
      "brand,lat,lon,opening_hours\nShell,48.1,2.1,24/7\nAvia,48.2,2.2,Mo-Fr 06:00-20:00\nTotal,48.3,2.3,",
    );
    expect(rows.map(({ name }) => name)).toEqual(["Shell", "Avia", "Total"]);
  });

  it("gives repeated and blank names ids of their own, and refuses a repeated id", () => {
    expect(asSites(stations("name,lat,lon\nOrlen,52,21\nOrlen,53,21\n,54,21").rows).map(({ id }) => id)).toEqual([
      "Orlen",
      "Orlen (2)",
      "Station",
    ]);
    expect(stations("id,lat,lon\n007,52,21\n007,53,21\n8,0,0").unusable).toEqual([
      "4: It has no position",
      '3: Id "007" is already on line 2',
    ]);
  });
});

describe("trucks", () => {
  const sizes = (header, cells) => readFor(trucksTable, `Truck\tTerminal\t${header}\nT1\tHarbour\t${cells}`);

  it.each([
    ["Compartments", "5000+5000+4000"],
    ["Compartments", "2 x 5000 L, 4000 L"],
    ["Compartments", "5000,5000,4000"],
    ["Compartments", "5 000 / 5 000 / 4 000"],
    ["Compartments (m³)", "5/5/4"],
    ["Compartments\tComp 1\tComp 2\tComp 3\tComp 4", "3\t5000\t5000\t4000\t"],
  ])("reads %s as %j", (header, cells) => {
    expect(sizes(header, cells).rows[0].compartments).toEqual([{ litres: 5000 }, { litres: 5000 }, { litres: 4000 }]);
  });

  it("reads a dedicated compartment, tonnes, hours and a shift past midnight", () => {
    expect(
      sizes("Compartments\tPayload (t)\tMax hours\tShift", "7000 (Diesel B7/B10)/6000\t18.5\t9\t15:00-03:00").rows[0],
    ).toMatchObject({
      compartments: [{ litres: 7000, product: "Diesel B7/B10" }, { litres: 6000 }],
      payloadKg: 18_500,
      maxMinutes: 540,
      shift: [900, 1620],
    });
  });
});

describe("distances", () => {
  it("reads a square table and from-to rows alike", () => {
    const legs = [
      { from: "A", to: "B", km: 1.609344 },
      { from: "B", to: "A", km: null },
    ];
    expect(readFor(matrixTable, "miles,A,B\nA,-,1\nB,x,-").rows).toEqual(legs);
    expect(readFor(matrixTable, "Origin,Destination,Distance (m)\nA,B,1609.344\nB,A,no road").rows).toEqual(legs);
  });

  it("reads a square table whose places are numbers, under a blank corner", () => {
    expect(readFor(matrixTable, ",01,02\n01,0,7\n02,8,0").rows).toEqual([
      { from: "01", to: "02", km: 7 },
      { from: "02", to: "01", km: 8 },
    ]);
  });

  it("refuses a square table with no names down its side", () => {
    expect(() => readFor(matrixTable, "P,Q,R\n0,1,2\n1,0,3\n2,3,0")).toThrow(/names down the side/);
  });
});
