import { expect, test } from "vitest";
import { listStations } from "../company/stations";
import { listTrucks } from "../company/trucks";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { problemWithoutTravel } from "../plans/day-problem";
import { runImport } from "./run-import";
import { stationsStore } from "./stores/sites";
import { trucksStore } from "./stores/trucks";

useTestDatabase();

const load = (store, text, choices = {}) => runImport(store, Buffer.from(text), { save: true, ...choices }, "Test");
const LIST =
  "Name,Street,House no,Postcode,Town\nMill,Mill Street,4,9001,Westby\nQuay,Quay Street,1,,Easton\nBare,,,,\n";
const positions = { "Mill Street 4, 9001 Westby": { lat: 47, lon: 9 } };

test("only an address that was given a position is imported, and the rest are listed", async () => {
  const preview = await load(stationsStore, LIST, { positions });
  expect(preview.addresses.map(({ address }) => address)).toEqual([
    "Mill Street 4, 9001 Westby",
    "Quay Street 1, Easton",
  ]);
  expect(preview.unusable).toEqual([
    { line: 3, cause: '"Quay Street 1, Easton" is not placed on the map' },
    { line: 4, cause: '"Bare" has no position' },
  ]);
  expect(await listStations()).toMatchObject([
    { name: "Mill", address: "Mill Street 4, 9001 Westby", lat: 47, lon: 9 },
  ]);
});

test("a station keeps its position until its address changes", async () => {
  await load(stationsStore, LIST, { positions });
  const again = await load(stationsStore, LIST, { positions: {} });
  expect([again.counts.same, again.addresses.length]).toEqual([1, 1]);
  await load(stationsStore, "Name,Address\nMill,Ferry Road 1\n", {
    positions: { "Ferry Road 1": { lat: 47.1, lon: 9 } },
  });
  expect(await listStations()).toMatchObject([{ name: "Mill", lat: 47.1 }]);
});

test("a truck's size is read in the file's units, kept by a file without it, and stays out of a day's problem", async () => {
  await addTestCompany();
  await load(
    trucksStore,
    "Truck,Terminal,Compartments,Gross weight (t),Height (ft),Length\nT1,Harbour,6000/4000,26,12.5,9.5 m\n",
  );
  await load(trucksStore, "Truck,Terminal,Compartments,Length\nT1,Harbour,6000/4000,10\n");
  expect((await listTrucks())[0].size).toEqual({ ladenKg: 26_000, heightMetres: 3.81, lengthMetres: 10 });
  expect((await problemWithoutTravel("2026-03-02")).trucks[0]).not.toHaveProperty("size");
});
