import { addOrders, ordersOfDay, removeOrder } from "../lib/server/orders/orders";
import { loadPlan, savePlan } from "../lib/server/plans/plans";
import { SMALL_DAY, SMALL_PLAN } from "../testing/compass-day";
import {
  block,
  button,
  centreOf,
  choose,
  DAY,
  dragOver,
  drop,
  expectSaved,
  figure,
  makeRepeatable,
  openPlan,
  run,
  savedTrips,
  withoutNews,
} from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

const ANA = { by: "Ana", source: "typed" };
const withoutElm = { ...SMALL_DAY, orders: SMALL_DAY.orders.slice(0, 4) };

test("stops, trips and orders are dragged, and each move can be undone", async ({ page }) => {
  await openPlan(page);
  await expect(figure(page, "Distance")).toContainText("104 km");

  await test.step("within a trip", async () => {
    await expect(await dragOver(page, block(page, "Unload at Alder"), "in-trip T1 0 2")).toContainText(
      "T1 · Trip 1, after Birch",
    );
    await drop(page);
    expect((await savedTrips(page)).T1).toEqual([["birch", "alder"]]);
  });

  await test.step("to a new trip on another truck, with its cost shown first", async () => {
    await expect(await dragOver(page, block(page, "Unload at Alder"), "new-trip T3 0")).toContainText(
      "Running cost +$26.00 · +26.0 km",
    );
    await drop(page);
    await expect(figure(page, "Distance")).toContainText("130 km");
    await expect(page.getByRole("article", { name: "T3, trip 1" }).locator("[data-aboard]")).toHaveText(["3,000"]);
  });

  await test.step("an unplanned order into a trip", async () => {
    await page.getByRole("tab", { name: "Shortfall" }).click();
    const order = page.getByRole("list", { name: "Short orders" }).getByRole("button", { name: /^Elm/ });
    await expect(await dragOver(page, order, "in-trip T3 0 1")).toContainText("2,000 L less short");
    await drop(page);
    await expect(figure(page, "Short")).toContainText("Short 0 L");
  });

  await test.step("a whole trip, on to a truck in the list", async () => {
    await dragOver(page, block(page, "T3: Load trip 1"), "truck T2");
    await drop(page);
    expect(await savedTrips(page)).toEqual({
      T1: [["birch"]],
      T2: [
        ["cedar", "damson"],
        ["alder", "elm"],
      ],
    });
  });

  await test.step("out of the plan", async () => {
    await expect(await dragOver(page, block(page, "Unload at Birch"), "out")).toContainText("3,000 L more short");
    await drop(page);
    expect((await savedTrips(page)).T1).toBeUndefined();
  });

  for (let step = 0; step < 5; step++) await page.keyboard.press("Control+z");
  expect(await savedTrips(page)).toEqual(SMALL_PLAN);
  await button(page, "Redo: Move Alder").click();
  expect((await savedTrips(page)).T1).toEqual([["birch", "alder"]]);
});

test("a move that breaks a rule says so while dragging, and stays flagged if it is made", async ({ page }) => {
  await openPlan(page);
  const card = await dragOver(page, block(page, "T1: Load trip 1"), "new-trip T2 0");
  await expect(card).toContainText(/Breaks a rule.*Damson.*after its window closes at 08:00/);
  await page.keyboard.press("Escape");
  await drop(page);
  expect(await savedTrips(page)).toEqual(SMALL_PLAN);

  await dragOver(page, block(page, "T1: Load trip 1"), "new-trip T2 0");
  await drop(page);
  await expect(page.getByRole("alert").filter({ hasText: "This plan breaks 1 rule" })).toBeVisible();
  await expectAccessible(page);
});

test("every edit can be made from a menu", async ({ page }) => {
  await openPlan(page);
  await button(page, "Actions for Alder").focus();
  await page.keyboard.press("Enter");
  await page.getByRole("menuitem", { name: "Move later" }).press("Enter");
  expect((await savedTrips(page)).T1).toEqual([["birch", "alder"]]);

  await choose(page, "Cedar", "Change litres");
  await page.getByLabel("Diesel", { exact: true }).fill("4,500");
  await expect(page.getByRole("dialog")).toContainText("500 L more short");
  await page.keyboard.press("Enter");
  await expect(figure(page, "Short")).toContainText("2,500 L");

  await choose(page, "T1, trip 1", "Move to");
  await page.getByRole("dialog").getByLabel("Truck").selectOption("T3");
  await button(page, "Move").click();
  await choose(page, "Damson", "Take out of the plan");

  await page.getByRole("tab", { name: "Shortfall" }).click();
  await choose(page, "Elm, Diesel", "Where could this go?");
  const places = page.getByRole("list", { name: "Best places" }).getByRole("button");
  await expect(places.first()).toContainText("T3 · Trip 1, first stop");
  await expectAccessible(page);
  await places.first().click();
  expect(await savedTrips(page)).toEqual({ T2: [["cedar"]], T3: [["elm", "birch", "alder"]] });
});

test("Improve and Optimise keep the locks, and a run can be undone", async ({ page }) => {
  // Far from the best: Alder and Birch belong together, and so do Cedar and Damson.
  const wasteful = { T1: [["damson"], ["alder"]], T2: [["birch"]], T3: [["cedar"]] };
  await openPlan(page, SMALL_DAY, wasteful);
  await choose(page, "T1, trip 1", "Lock this trip");
  await choose(page, "Birch", "Lock Diesel to T2");
  await choose(page, "T3", "Lock the whole day");
  await makeRepeatable(page, 2000);

  for (const name of ["Improve", "Optimise"]) {
    await run(page, name);
    const trips = await savedTrips(page);
    expect(trips.T1).toContainEqual(["damson"]);
    expect(trips.T2[0].toSorted()).toEqual(["alder", "birch", "elm"]);
    expect(trips.T3).toEqual([["cedar"]]);
    await button(page, `Undo: ${name}`).click();
    expect(await savedTrips(page)).toEqual(wasteful);
  }
  await run(page, "Improve");
  await button(page, "Improve").click();
  await expect(page.getByText("Nothing better was found")).toBeVisible();
});

test("a stale plan says what changed, and fits it in without moving other stops", async ({ page }) => {
  await openPlan(page, withoutElm);
  await addOrders([{ day: DAY, station: "elm", product: "diesel", litres: 2000 }], ANA);
  await removeOrder((await ordersOfDay(DAY)).find((order) => order.station === "cedar").id, {}, ANA);
  await page.reload();
  await expect(page.getByText("2 changes since this plan was made")).toBeVisible();
  await button(page, "Show all 2").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([
    "Elm, Diesel: new order for 2,000 L",
    "Cedar, Diesel: order for 5,000 L cancelled",
  ]);
  await page.keyboard.press("Escape");

  await button(page, "Fit in the changes").click();
  await expect(page.getByText("No order changed truck")).toBeVisible();
  await expect(page.getByText("since this plan was made")).toBeHidden();
  expect(await savedTrips(page)).toEqual({ T1: [["alder", "birch", "elm"]], T2: [["damson"]] });
});

test("an order too large to fit in place is fitted in by the optimiser, which leaves no locks behind", async ({
  page,
}) => {
  await openPlan(page, withoutElm);
  await addOrders([{ day: DAY, station: "elm", product: "diesel", litres: 15_000 }], ANA);
  await page.reload();
  await button(page, "Fit in the changes").click();
  await expect(page.getByText("No order changed truck")).toBeVisible({ timeout: 20_000 });
  await expectSaved(page);
  await expect(figure(page, "Planned")).toContainText("100% 29,000 L");
  expect((await loadPlan(DAY, "fuel")).plan.lockedOrders).toBeUndefined();
});

test("a load that is cancelled on the road blocks nothing, and undo leaves the report alone", async ({ page }) => {
  await openPlan(page, withoutElm);
  await choose(page, "Alder", "Take out of the plan");
  await choose(page, "T2, trip 1", "Mark as left");
  await expect(page.getByText("1 of 2 trips on the road")).toBeVisible();
  await page.keyboard.press("Control+z");
  await removeOrder((await ordersOfDay(DAY)).find((order) => order.station === "cedar").id, {}, ANA);
  await expect(page.getByText("Product is left aboard.")).toBeVisible();
  await makeRepeatable(page, 200);
  await run(page, "Improve");
  await expect(figure(page, "Short")).toContainText(" 0 L");
  expect((await loadPlan(DAY, "fuel")).plan.routes.find(({ truck }) => truck === "T2").trips[0].left).toBe(true);
});

test("two people's edits merge, and one who is overruled is told and can have theirs back", async ({
  page,
  anotherPage,
  consoleErrors,
}) => {
  consoleErrors.allow(/409/);
  await openPlan(page);
  const other = await anotherPage();
  await withoutNews(other);
  await other.goto(page.url());
  await expectSaved(other);

  await choose(page, "Alder", "Take out of the plan");
  await expectSaved(page);
  await choose(other, "Cedar", "Take out of the plan");
  expect(await savedTrips(other)).toEqual({ T1: [["birch"]], T2: [["damson"]] });
  await expect(figure(page, "Short")).toContainText("10,000 L");
  await button(page, /^Undo: /).click();
  expect(await savedTrips(page)).toEqual({ ...SMALL_PLAN, T2: [["damson"]] });

  await choose(other, "Birch", "Take out of the plan");
  const dialog = other.getByRole("dialog");
  await expect(dialog.getByRole("region", { name: "Local user loses" })).toContainText(
    "Alder, Diesel: Not planned → T1",
  );
  await expect(dialog.getByRole("region", { name: "you lose" })).toContainText("Birch, Diesel");
  await expect(dialog.getByRole("row", { name: "Short" })).toContainText("13,000 L7,000 L");
  await expectAccessible(other);
  await button(other, "Replace theirs with mine").click();
  expect(await savedTrips(other)).toEqual({ T2: [["damson"]] });
  await expect(other.getByText("replaced your plan")).toBeHidden();

  await button(page, "Have mine back").click();
  await expect(page.getByText("replaced your plan")).toBeHidden();
  expect(await savedTrips(page)).toEqual({ ...SMALL_PLAN, T2: [["damson"]] });
});

test("a save that fails keeps the change, and can be tried again", async ({ page, consoleErrors }) => {
  consoleErrors.allow(/ERR_FAILED/);
  await openPlan(page);
  await page.route(`**/api/days/${DAY}/plan`, (route) =>
    route.request().method() === "PUT" ? route.abort() : route.fallback(),
  );
  page.on("dialog", (leaving) => leaving.accept());
  await choose(page, "Alder", "Take out of the plan");
  await expect(page.getByText("Your changes are not saved")).toBeVisible();
  await button(page, "Next day").click();
  await expect(page.getByText("No orders for Wed 5 Mar")).toBeVisible();
  await button(page, "Previous day").click();
  await button(page, "Try again").click();
  await expect(page.getByText("Your changes are not saved")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Your changes are not saved")).toBeVisible();
  await expect(button(page, "Unsaved: 1 change")).toBeVisible();
  await page.unroute(`**/api/days/${DAY}/plan`);
  await expect(page.getByText("Your changes are not saved")).toBeHidden();
  expect((await savedTrips(page)).T1).toEqual([["birch"]]);
});

test("a plan that someone else has saved appears by itself", async ({ page }) => {
  await openPlan(page);
  await expect(figure(page, "Planned")).toContainText("14,000 L");
  const { plan, revision } = await loadPlan(DAY, "fuel");
  await savePlan(DAY, { plan: { ...plan, routes: plan.routes.slice(0, 1) }, baseRevision: revision, by: "Ben" });
  await expect(page.getByText("Ben has changed the plan")).toBeVisible();
  await expect(figure(page, "Planned")).toContainText("6,000 L");
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("a stop that is held can be dragged to another truck", async ({ page }) => {
    await openPlan(page);
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...at) =>
      device.send("Input.dispatchTouchEvent", { type, touchPoints: at.map(([x, y]) => ({ x, y })) });
    await touch("touchStart", await centreOf(block(page, "Unload at Birch")));
    const zone = page.locator('[data-zone="new-trip T3 0"]');
    await touch("touchMove", await centreOf(zone));
    await expect(zone).toHaveAttribute("data-over");
    await touch("touchEnd");
    await expect(page.getByRole("article", { name: "T3, trip 1" })).toContainText("Birch");
    expect(await savedTrips(page)).toEqual({ T1: [["alder"]], T2: [["cedar", "damson"]], T3: [["birch"]] });
  });
});
