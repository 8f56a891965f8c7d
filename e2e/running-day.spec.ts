import type { APIRequestContext, Page } from "@playwright/test";
import { figure, makeRepeatable } from "./plan-desk";
import { chooseFromDayMenu, DAY, FORMULA, MARKUP, savedPlan, savePlannedDay } from "./planned-day";
import { expect, expectAccessible, test } from "./support";

const NEXT_DAY = "2041-03-05";

async function openPlannedDay(page: Page, request: APIRequestContext) {
  const trucks = await savePlannedDay(request);
  await page.goto(`/?day=${DAY}`);
  await expect(page.getByRole("button", { name: "Publish", exact: true })).toBeEnabled();
  await makeRepeatable(page, 500);
  return trucks;
}

/** Starts the re-plan that the open dialog describes, and checks what is saved. */
async function replan(page: Page, request: APIRequestContext, notBefore: number) {
  await page.getByRole("button", { name: "Re-plan", exact: true }).click();
  await expect(page.getByRole("radio", { name: "Few changes" })).toBeChecked({ timeout: 20_000 });
  await expectAccessible(page);
  await page.getByRole("button", { name: "Use this plan" }).click();
  await expect(page.getByText(/^Re-planned from .*nothing is short/)).toBeVisible();
  await expect.poll(async () => (await savedPlan(request)).plan.notBefore).toBe(notBefore);
  const saved = await savedPlan(request);
  expect(saved.figures).toMatchObject({ brokenRules: 0, fuel: { short: 0 } });
  for (const trip of saved.plan.routes.flatMap((route) => route.trips))
    if (!trip.left) expect(trip.start).toBeGreaterThanOrEqual(notBefore);
  return saved;
}

const tripsOf = (plan, truck) => plan.routes.find((route) => route.truck === truck).trips;

const tripOn = (page: Page, name: string) => page.getByRole("listitem", { name, exact: true });

test("trips leave, stops are delivered, and what is missing is carried over once only", async ({
  page,
  request,
  consoleErrors,
}) => {
  consoleErrors.allow(/400/);
  await savePlannedDay(request);
  await page.goto(`/live?day=${DAY}`);
  await page.getByRole("button", { name: "T2, trip 1 has left" }).click();
  await expect(tripOn(page, "T2, trip 1")).toContainText("On the road");
  await page.getByRole("button", { name: MARKUP }).click();
  const delivery = page.getByRole("dialog", { name: `Delivery at ${MARKUP}` });
  await delivery.getByLabel("Petrol").fill("30000");
  await delivery.getByRole("button", { name: "Save" }).click();
  await expect(delivery).toContainText("it was loaded with 3,000 L");
  await delivery.getByLabel("Petrol").fill("2750");
  await delivery.getByLabel("Why less").selectOption("no-room");
  await expectAccessible(page);
  await delivery.getByRole("button", { name: "Save" }).click();
  await expect(figure(page, "Confirmed")).toContainText("5,750 L");
  await expect(page.getByRole("region", { name: "Needs attention" })).toContainText(
    "T1 has 250 L of Petrol with nowhere",
  );
  await expectAccessible(page);

  const carry = page.getByRole("dialog", { name: "Carry shortfall over" });
  const openCarry = async () => {
    await page.getByRole("button", { name: "Report", exact: true }).click();
    await page.getByRole("menuitem", { name: "Carry shortfall over" }).click();
  };
  await openCarry();
  await expect(carry.getByRole("row", { name: MARKUP })).toContainText("250 L");
  await expectAccessible(page);
  await carry.getByRole("button", { name: "Carry over 650 L" }).click();
  await expect(carry).toBeHidden();
  await openCarry();
  await expect(carry.getByRole("row", { name: FORMULA })).toContainText("400 L carried to Tue 5 Mar");
  await expect(carry.getByRole("button", { name: "Carry over" })).toBeDisabled();

  const next = await (await request.get(`/api/days/${NEXT_DAY}/problem`)).json();
  expect(next.orders.map(({ litres, priority }) => `${litres} ${priority}`).sort()).toEqual(["250 high", "400 high"]);
  const carryOver = async (day, revision) => {
    const orders = (await (await request.get(`/api/days/${day}/carry-over`)).json()).map(({ order }) => order);
    return (await request.post(`/api/days/${day}/carry-over`, { data: { orders, revision } })).status();
  };
  expect(await carryOver(DAY, (await savedPlan(request)).revision)).toBe(409);
  const data = { problem: next, plan: { version: 1, kind: "fuel", routes: [] }, baseRevision: null };
  const { revision } = await (await request.put(`/api/days/${NEXT_DAY}/plan`, { data })).json();
  expect(await carryOver(NEXT_DAY, revision)).toBe(409);

  await page.goto(`/?day=${DAY}`);
  await expect(page.getByText("Drivers delivered 250 L less than planned.")).toBeVisible();
  // Of 16,400 L, the plan left 400 L short, and the driver 250 L more.
  await expect(figure(page, "Confirmed")).toContainText("5,750 L");
  await expect(figure(page, "Still planned")).toContainText("10,000 L");
  await expect(figure(page, "Short")).toContainText("650 L");

  // The driver's report was wrong, so the 250 L are no longer owed.
  const { problem, plan, revision: baseRevision } = await savedPlan(request);
  for (const drop of plan.routes.flatMap(({ trips }) =>
    trips.flatMap(({ stops }) => stops.flatMap(({ drops }) => drops)),
  ))
    if (drop.actualLitres === 2750) drop.actualLitres = 3000;
  const saved = await (await request.put(`/api/days/${DAY}/plan`, { data: { problem, plan, baseRevision } })).json();
  const refusal = await request.post(`/api/days/${DAY}/plan/versions`, { data: { revision: saved.revision } });
  expect(refusal.status()).toBe(422);
  expect(await refusal.text()).toMatch(/250 L of Petrol for .* would be sent twice/);
});

test("when a truck breaks down, its deliveries stand and another truck takes the rest", async ({ page, request }) => {
  const { t1, t2 } = await openPlannedDay(page, request);
  const { plan: before } = await savedPlan(request);
  await chooseFromDayMenu(page, "Truck broke down");
  await page.getByLabel("Broke down at").fill("07:30");
  await expect(page.getByRole("dialog")).toContainText("Other trucks must take over 2 stops, with 11,000 L");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Take it out" }).click();
  await expect(page.getByLabel("Plan from")).toHaveValue("07:30");
  await expect(page.getByRole("dialog").getByLabel("T2, trip 1, 06:00")).toBeChecked();
  await expectAccessible(page);

  const { plan } = await replan(page, request, 450);
  expect(tripsOf(plan, t1)).toMatchObject([{ left: true, start: 360, stops: [tripsOf(before, t1)[0].stops[0]] }]);
  expect(tripsOf(plan, t2)[0]).toEqual({ ...tripsOf(before, t2)[0], left: true, id: expect.any(String) });
  await expect(page.getByText("T1 broke down at 07:30.")).toBeVisible();
  await expect(page.getByRole("article", { name: "T1, trip 1" })).toContainText("Broke down");
  await page.keyboard.press("Control+z");
  await expect(figure(page, "Short")).toContainText("11,400 L");
  await page.getByRole("button", { name: "Put T1 back in service" }).click();
  await expect(page.getByText("T1 broke down at 07:30.")).toBeHidden();
});

test("an urgent order is planned in time, around the trips that have left", async ({ page, request }) => {
  const { t1 } = await openPlannedDay(page, request);
  const { plan: before } = await savedPlan(request);
  await chooseFromDayMenu(page, "Urgent order");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Station").selectOption({ label: "Alder" });
  await dialog.getByLabel("Product").selectOption({ label: "Petrol" });
  await dialog.getByLabel("Litres").fill("2500");
  await dialog.getByLabel("Needed by").fill("10:00");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Add it" }).click();
  await page.getByLabel("Plan from").fill("09:00");

  const { problem, plan } = await replan(page, request, 540);
  expect(tripsOf(plan, t1)[0]).toEqual({ ...tripsOf(before, t1)[0], left: true, id: expect.any(String) });
  expect(problem.orders).toContainEqual(
    expect.objectContaining({ litres: 2500, priority: "critical", window: { latest: 600 } }),
  );
});

test("two desks follow one day, a report waits for the network, and the day is closed", async ({
  page,
  anotherPage,
  request,
  consoleErrors,
}) => {
  consoleErrors.allow(/ERR_INTERNET_DISCONNECTED/);
  await savePlannedDay(request);
  const other = await anotherPage();
  await other.goto(`/orders?day=${DAY}&deliveries=1`);
  const dogwood = other.getByRole("row", { name: "Dogwood" });
  await expect(dogwood).toContainText(/T2\s*07:20\s*Planned/);
  await expectAccessible(other);

  await page.goto(`/live?day=${DAY}`);
  await page.getByRole("button", { name: "Dogwood" }).click();
  await page.context().setOffline(true);
  await page.getByRole("button", { name: "Not delivered" }).click();
  await page.getByLabel("Why less").selectOption("closed");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(tripOn(page, "T2, trip 1")).toContainText("Not sent yet");
  await page.context().setOffline(false);
  await expect(tripOn(page, "T2, trip 1")).toContainText("Not delivered", { timeout: 15_000 });
  await expect(dogwood).toContainText("Not delivered: station closed");

  await page.getByRole("button", { name: "Decide" }).click();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Return", exact: true }).click();
  await expect(figure(page, "Left aboard")).toContainText(" 0 L");

  await page.getByRole("radio", { name: "Close the day" }).click();
  const buffer = Buffer.from("Ticket,Station,Product,Litres\n0041,Alder,Diesel,1990\n");
  await page.getByLabel("File of meter tickets").setInputFiles({ name: "tickets.csv", mimeType: "text/csv", buffer });
  await page.getByRole("button", { name: "Put them in the grid" }).click();
  await page.getByLabel(`Delivered: Diesel at ${FORMULA}`).fill("4500");
  await page.getByLabel(`Why less: Diesel at ${FORMULA}`).selectOption("no-room");
  await page.getByRole("button", { name: "The rest as planned" }).click();
  await expect(page.getByRole("rowgroup", { name: "T1, trip 2" })).toContainText("+500");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Close the day" }).click();
  await expect(page.getByRole("dialog")).toContainText("500 L on 1 trip are not accounted for.");
  await page.getByRole("dialog").getByRole("button", { name: "Close the day" }).click();
  await expect(figure(page, "Confirmed")).toContainText("12,490 L");
  const [{ station, product }] = (await savedPlan(request)).problem.orders;
  const order = { day: DAY, station, product, litres: 500 };
  expect((await request.post("/api/orders", { data: order })).status()).toBe(423);

  await page.getByRole("button", { name: "Reopen" }).click();
  await page.getByRole("radio", { name: "Record" }).click();
  await page.getByRole("button", { name: "Withdraw: Delivered 1,990 L of Diesel at Alder, ticket 0041" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Withdraw" }).click();
  await expect(page.getByRole("row", { name: "Withdrawn" })).toContainText("1,990 L");
  await expect(figure(page, "Confirmed")).toContainText("10,500 L");
  await expectAccessible(page);
});
