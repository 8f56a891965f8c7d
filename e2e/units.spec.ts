import { readdirSync } from "node:fs";
import type { Page, Request } from "@playwright/test";
import { holderOfDuty } from "../lib/domain/links/link";
import { todayIn } from "../lib/domain/model/calendar";
import { savedPlan } from "./planned-day";
import { expect, test } from "./support";

test.use({ data: "demo" });

/** A metric unit by its symbol or its name, a time with no am or pm, or a date with its day first. */
const METRIC =
  /.{0,30}(\b(L|km|kg|[Ll]itres?|[Kk]ilo(metre|gram)s?|metres|tonnes)\b|\d m\b|\b\d\d?:\d\d(?![\dap:])|(Mon|Tue|Wed|Thu|Fri|Sat|Sun) \d\d? [A-Z][a-z]{2,3}\b).{0,30}/g;

/** Every page in app/, so that a new one is walked too. These show nothing without a link, or have no figures. */
const ELSEWHERE = ["/driver", "/my-orders", "/setup", "/sign-in"];
const PAGES = readdirSync("app", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith("page.tsx"))
  .map((file) => `/${file.replaceAll("\\", "/").replace(/\/?page\.tsx$/, "")}`)
  .filter((path) => !ELSEWHERE.includes(path));

const reading = new Set<Request>();

/** What can be read or heard, but for the list from which the units are chosen. */
async function metricOn(page: Page): Promise<string[]> {
  await expect
    .poll(async () => reading.size + (await page.locator("main .animate-spin").count()), { intervals: [40] })
    .toBe(0);
  const text = await page.evaluate(() => {
    for (const form of document.querySelectorAll("form[aria-label=Units]")) form.setAttribute("hidden", "");
    const said = ["aria-label", "title", "placeholder"].flatMap((name) =>
      [...document.querySelectorAll(`[${name}]`)].map((element) => element.getAttribute(name)),
    );
    const typed = [...document.querySelectorAll("input")].map(({ value }) => value);
    // biome-ignore lint/performance/useDomNodeTextContent: only this keeps the cells of a table apart.
    return [document.body.innerText, ...said, ...typed].join("\n");
  });
  // The record of changes tells of the choice itself.
  return text.replace(/unit: \w+ →/g, "").match(METRIC) ?? [];
}

test("a company in gallons, miles and pounds sees nothing metric, and gets back what it types", async ({
  page,
  request,
}) => {
  test.slow();
  page.on("request", (sent) => sent.url().includes("/api/") && reading.add(sent));
  page.on("requestfinished", (sent) => reading.delete(sent));
  page.on("requestfailed", (sent) => reading.delete(sent));
  page.on("framenavigated", () => reading.clear());
  await page.goto("/settings");
  const units = page.getByRole("form", { name: "Units" });
  await units.waitFor();
  expect(await metricOn(page), "the check finds litres where they are").not.toEqual([]);
  await page.reload();
  const choices = { Volume: "us-gallons", Distance: "miles", Weight: "pounds", Clock: "12-hour", Dates: "month-first" };
  for (const [label, value] of Object.entries(choices)) await units.getByLabel(label).selectOption(value);
  await units.getByRole("button", { name: "Save" }).click();
  await expect(page.getByLabel("A gallon left short")).toBeVisible();

  const truckNamed = async (name: string) =>
    (await (await request.get("/api/trucks")).json()).items.find((truck: { name: string }) => truck.name === name);
  const [first] = (await (await request.get("/api/trucks")).json()).items;
  const openTruck = () => page.getByRole("cell", { name: first.name }).first().click();
  await page.goto("/fleet");
  await openTruck();
  await page.getByLabel("Max distance").fill("1,234.5");
  expect(await metricOn(page)).toEqual([]);
  await page.getByRole("dialog").getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  const { maxKm, compartments, payloadKg, cost } = await truckNamed(first.name);
  expect({ maxKm, compartments, payloadKg, cost }).toEqual({
    maxKm: 1986.735168,
    compartments: first.compartments,
    payloadKg: first.payloadKg,
    cost: first.cost,
  });
  await openTruck();
  await expect(page.getByLabel("Max distance")).toHaveValue("1,234.5");

  const found: string[] = [];
  const today = todayIn("Asia/Singapore");
  const { plan, revision, published } = await savedPlan(request, today);
  if (!published) await expect(await request.post(`/api/days/${today}/plan/versions`, { data: { revision } })).toBeOK();
  const [customer] = (await (await request.get("/api/customers")).json()).items;
  const { links } = await (
    await request.post("/api/driver-links", { data: { holders: [holderOfDuty(plan.routes[0])] } })
  ).json();
  const ownOrders = await (await request.post(`/api/customers/${customer.id}/link`)).json();
  for (const path of [...PAGES, links[0].path, ownOrders.path]) {
    await page.goto(path);
    found.push(...(await metricOn(page)).map((text) => `${path}: ${text}`));
    for (const tab of await page.getByRole("tab", { selected: false }).allInnerTexts()) {
      await page
        .getByRole("tab", { name: tab.split("\n")[0] })
        .first()
        .click();
      found.push(...(await metricOn(page)).map((text) => `${path}, ${tab}: ${text}`));
    }
  }
  expect(found).toEqual([]);

  // A plan that this company's console saves and exports is metric as a file, and in gallons as a sheet.
  const headers = { "ullage-units": Object.values(choices).join() };
  const read = async (path: string, more = {}) => (await request.get(`/api/days/${today}/${path}`, more)).text();
  const saved = await savedPlan(request, today);
  const data = { plan: saved.plan, problem: saved.problem, baseRevision: saved.revision };
  await expect(await request.put(`/api/days/${today}/plan`, { data, headers })).toBeOK();
  expect((await savedPlan(request, today)).distances).toContain("km/h");
  for (const path of ["problem", "plan/export?format=plan"])
    expect(await read(path, { headers })).toBe(await read(path));
  const firstDrop = async (more = {}) =>
    (await read("plan/export?format=csv", more)).split("\r\n", 2).map((line) => line.split(",")[4]);
  const [[, litres], inGallons] = [await firstDrop(), await firstDrop({ headers })];
  expect(inGallons).toEqual(["US gallons", String(Math.round(Number(litres) / 3.785411784))]);
});
