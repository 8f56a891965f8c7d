import { fuelProblemOf } from "../lib/server/plans/day-problem";
import { lineDay } from "../testing/line-day";
import { button, DAY, expectSaved, figure, makeRepeatable, openPlan } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

test("a remedy for the day delivers what it said, for that day only, and is undone with its plan", async ({ page }) => {
  // With the detour factor, a trip to A is 78 km and one to B 156.
  const orders = ["A", "B"].map((station) => ({ station, litres: 10_000 }));
  await openPlan(page, lineDay({ trucks: [{ cost: { fixed: 100 } }], orders }), { T1: [["A"]] });
  const tripsOn = async (day) => (await fuelProblemOf(day)).trucks[0].maxTrips;
  await makeRepeatable(page, 50);
  await page.getByRole("tab", { name: "Shortfall" }).click();
  await button(page, "Remedies for the day…").click();
  await expect(page.getByRole("list", { name: "Remedies" }).getByRole("listitem")).toHaveText([
    /One more trip for T1\..*Recovers 10,000 L.*Cost \+\$156/,
    /One more truck like T1.*Recovers 10,000 L.*Cost \+\$256/,
  ]);
  await expectAccessible(page);

  await button(page, "Apply: One more trip").dblclick();
  await expect(figure(page, "Short")).toHaveText("Short 0 L");
  await expect(figure(page, "Running cost")).toHaveText("Running cost $334");
  await expect(page.getByText("For this day only. One more trip for T1.")).toBeVisible();
  await expectSaved(page);
  await expect(page.getByText("since this plan was made")).toBeHidden();
  expect([await tripsOn(DAY), await tripsOn("2031-03-05")]).toEqual([2, 1]);

  await page.keyboard.press("Control+z");
  await expect(figure(page, "Short")).toHaveText("Short 10,000 L");
  await expectSaved(page);
  await expect(page.getByText(/For this day only|since this plan was made/)).toBeHidden();
  expect(await tripsOn(DAY)).toBe(1);
});
