import type { APIRequestContext, Page } from "@playwright/test";
import { expect } from "./support";

/** Far enough ahead that it is never today, so the time of day plays no part. */
export const DAY = "2041-03-04";
export const MARKUP = "<img src=x onerror=alert(1)>";
export const FORMULA = "=1+1";

/**
 * Saves a small company and a plan made by hand. T1 loads at 06:00 for Alder and MARKUP, and at 10:00 for FORMULA, which
 * it leaves 400 L short. T2 loads at 06:00 for Dogwood.
 */
export async function savePlannedDay(request: APIRequestContext, day = DAY) {
  const add = async (table: string, data: object) => {
    const response = await request.post(`/api/${table}`, { data });
    await expect(response).toBeOK();
    return (await response.json()).id as string;
  };
  const diesel = await add("products", { name: "Diesel", kgPerLitre: 0.84 });
  const petrol = await add("products", { name: "Petrol", kgPerLitre: 0.75 });
  const terminal = await add("terminals", { name: "Depot", lat: 1.3, lon: 103.7, stopMinutes: 20 });
  const compartments = [{ litres: 5000 }, { litres: 3000, product: petrol }];
  const t1 = await add("trucks", { name: "T1", terminal, compartments, maxTrips: 2 });
  const t2 = await add("trucks", { name: "T2", terminal, compartments, maxTrips: 4 });

  const stopAt = async (
    site: object,
    start: number,
    orders: [product: string, ordered: number, planned?: number][],
  ) => {
    const station = await add("stations", { ...site, stopMinutes: 10 });
    const drops = [];
    for (const [product, ordered, litres = ordered] of orders) {
      const order = await add("orders", { day, station, product, litres: ordered });
      drops.push({ order, compartment: product === diesel ? 0 : 1, litres });
    }
    return { station, start, drops };
  };
  const alder = await stopAt({ name: "Alder", address: "12 Alder Road", lat: 1.32, lon: 103.75 }, 420, [
    [diesel, 2000],
  ]);
  const markup = await stopAt({ name: MARKUP, lat: 1.35, lon: 103.8 }, 480, [
    [diesel, 3000],
    [petrol, 3000],
  ]);
  const formula = await stopAt({ name: FORMULA, lat: 1.38, lon: 103.76 }, 680, [[diesel, 5400, 5000]]);
  const dogwood = await stopAt({ name: "Dogwood", lat: 1.3, lon: 103.8 }, 440, [[petrol, 3000]]);
  const routes = [
    {
      truck: t1,
      trips: [
        { start: 360, stops: [alder, markup] },
        { start: 600, stops: [formula] },
      ],
    },
    { truck: t2, trips: [{ start: 360, stops: [dogwood] }] },
  ];
  const problem = await (await request.get(`/api/days/${day}/problem`)).json();
  await savePlan(request, { version: 1, kind: "fuel", routes }, problem, day);
  return { t1, t2, diesel, alder: alder.station };
}

export const savedPlan = async (request: APIRequestContext, day = DAY) =>
  (await request.get(`/api/days/${day}/plan`)).json();

export async function savePlan(request: APIRequestContext, plan: object, problem?: object, day = DAY) {
  const baseRevision = (await savedPlan(request, day))?.revision ?? null;
  await expect(await request.put(`/api/days/${day}/plan`, { data: { plan, problem, baseRevision } })).toBeOK();
}

/** Chooses an item of the menu beside Publish, through any submenus. */
export async function chooseFromDayMenu(page: Page, ...items: string[]) {
  await page.getByRole("button", { name: "Print, export and run the day" }).click();
  for (const name of items) await page.getByRole("menuitem", { name }).press("Enter");
}
