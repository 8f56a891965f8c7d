import { saveProducts } from "../company/products";
import { saveStations } from "../company/stations";
import { saveTerminals } from "../company/terminals";
import { saveTrucks } from "../company/trucks";

/** A very small company for tests. Its ids are its names in lower case. */
export async function addTestCompany(): Promise<void> {
  const by = "Test";
  await saveProducts(
    [
      { id: "diesel", name: "Diesel", kgPerLitre: 0.8 },
      { id: "petrol", name: "Petrol", kgPerLitre: 0.8 },
    ],
    by,
  );
  await saveTerminals([{ id: "harbour", name: "Harbour", lat: 1.31, lon: 103.75 }], by);
  await saveStations(
    [
      { id: "bedok", name: "Bedok", code: "007", lat: 1.327, lon: 103.93, window: { earliest: 360, latest: 720 } },
      { id: "clementi", name: "Clementi", lat: 1.316, lon: 103.766 },
      { id: "yishun", name: "Yishun", lat: 1.427, lon: 103.837 },
    ],
    by,
  );
  const compartments = [{ litres: 6000 }, { litres: 4000 }];
  await saveTrucks([{ id: "t1", name: "T1", terminal: "harbour", compartments, maxTrips: 2 }], by);
}
