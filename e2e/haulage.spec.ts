import type { Page } from "@playwright/test";
import { addDays } from "../lib/domain/model/calendar";
import { importFile } from "./import-file";
import { withoutNews } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

const figure = (page: Page, label: string) => page.locator(`[data-stat="${label}"]`);
const goTo = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Haulage" }).getByRole("link", { name }).click();
const expectSaved = (page: Page) =>
  expect(page.getByRole("status", { name: "Saving" })).toHaveText("Saved", { timeout: 20_000 });

async function importExample(page: Page, name: string) {
  await page.getByRole("button", { name: "Import" }).click();
  await importFile(page, `examples/haulage-${name}.csv`);
}

test("from entering a job to a chosen plan", async ({ page }) => {
  const reference = "<img src=x onerror=alert(1)>";
  await page.goto("/haulage?day=2027-03-01");
  await page.getByRole("link", { name: "Start with the sites" }).click();
  await expect(page.getByText("No sites yet")).toBeVisible();
  await importExample(page, "sites");
  await expect(page.getByRole("row", { name: /Canal yard/ })).toContainText("Exchange point");
  await expectAccessible(page);
  await goTo(page, "Trucks");
  await expect(page.getByText("No trucks yet")).toBeVisible();
  await importExample(page, "trucks");
  await goTo(page, "Jobs");
  await expect(page.getByText("No jobs on this day")).toBeVisible();
  await importExample(page, "jobs");

  await page.getByRole("button", { name: "Add job" }).click();
  const form = page.getByRole("dialog");
  await form.getByLabel("Reference").fill(reference);
  const days = form.getByLabel("Day", { exact: true });
  const firstDay = await days.first().inputValue();
  await days.first().pressSequentially("01042027");
  await expect(days.last()).toHaveValue(addDays(await days.first().inputValue(), 2));
  await days.first().fill(firstDay);
  await expectAccessible(page);
  await form.getByRole("button", { name: "Save" }).click();
  await expect(form.getByText("Mend the marked fields.")).toBeVisible();
  await form.getByLabel("To customer").selectOption({ label: "Birch Plastics" });
  await form.getByLabel("To depot").selectOption({ label: "West depot" });
  await form.getByLabel("Pick up from").first().fill("5:00");
  await form.getByLabel("Pick up until").first().fill("6:00");
  await form.getByLabel("Carrier's price").first().fill("200");
  await form.getByLabel("Carrier's price").last().fill("90");
  await form.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("row", { name: reference })).toContainText("Leaves Wed 3 Mar");

  await goTo(page, "Routes");
  await page.getByRole("button", { name: "Plan the day" }).click();
  await expectSaved(page);
  await page.getByRole("tab", { name: /Carrier/ }).click();
  await expect(page.getByRole("listitem").filter({ hasText: reference })).toContainText(
    "Pickup at Harbour quay closes at 06:00",
  );

  await page.getByRole("tab", { name: "Fleet size" }).click();
  await page.getByRole("button", { name: "Compare fleet sizes" }).click();
  await page.getByRole("button", { name: "Choose the plan with 0 trucks" }).click({ timeout: 20_000 });
  // The carriers' prices of the first legs: 150 + 150 + 130 + 90 + 70 + 70 + 25 + 200.
  await expect(figure(page, "Cost")).toContainText("885");
  await page.getByRole("button", { name: "Choose the plan with 1 truck" }).click();
  await expectSaved(page);
  await expectAccessible(page);
  const cost = await figure(page, "Cost").innerText();
  await page.reload();
  await expect(figure(page, "Trucks")).toHaveText("Trucks 1");
  await expect(figure(page, "Cost")).toHaveText(cost, { useInnerText: true });
  await expect(page.getByRole("button", { name: "Optimise" })).toBeEnabled();
  await expect(page.getByText("Since this plan was made")).toBeHidden();

  await page.goto("/haulage/jobs?day=2027-03-03");
  await expect(page.getByRole("row", { name: reference })).toContainText(
    /Import, empty back.*Birch Plastics.*West depot/,
  );
});

test.describe("on the demo day", () => {
  test.use({ data: "demo" });

  test("move a job, undo, publish and print", async ({ page, request }) => {
    await page.goto("/haulage");
    await expect(page.locator("[data-block=rest]").first()).toHaveAttribute("title", /trailer.* at .* yard/);
    await expectAccessible(page);
    const before = await figure(page, "Cost").innerText();

    const move = page.getByRole("button", { name: /^Move / }).first();
    const job = (await move.getAttribute("aria-label"))?.replace("Move ", "") ?? "";
    await move.click();
    await expectAccessible(page);
    await page.getByRole("button", { name: "Move to a carrier" }).click();
    await page.getByRole("tab", { name: /Carrier/ }).click();
    await page.getByRole("button", { name: `Move ${job}`, exact: true }).click();
    await page.getByRole("button", { name: "Move to H8" }).click();
    await page.getByRole("list", { name: "Trucks" }).getByRole("button", { name: /^H8/ }).click();
    await page.getByRole("tab", { name: "Own fleet" }).click();
    await expect(page.getByRole("list", { name: "Planned jobs" })).toContainText(`H8 ${job}`);
    await page.getByRole("button", { name: "Undo" }).click();
    await page.getByRole("button", { name: "Undo" }).click();
    await expect(figure(page, "Cost")).toHaveText(before, { useInnerText: true });

    await page.getByRole("tab", { name: "Trailers" }).click();
    await expect(page.getByRole("figure", { name: "Trailers at Jurong yard" })).toContainText("40 ft: opens with 2");
    await expectAccessible(page);

    await page.getByRole("button", { name: "Publish" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Publish" }).click();
    await expect(page.getByText("Published, version 1")).toBeVisible();
    await page.getByRole("button", { name: "Print or export" }).click();
    await page.getByRole("menuitem", { name: "Drivers' sheets" }).click();
    await expect(page.getByRole("article").filter({ hasText: `${job} ·` })).toContainText("Version 1");

    // A job that changes after publishing is named on its sheet. Updating the plan then moves no other.
    const day = new URL(page.url()).searchParams.get("day");
    const carriers = async () => {
      const { plan } = await (await request.get(`/api/days/${day}/plan?kind=haulage`)).json();
      return new Map(plan.routes.flatMap(({ truck, jobs }) => jobs.map(({ task }) => [task, truck])));
    };
    const published = await carriers();
    const { items } = await (await request.get(`/api/haulage/jobs?day=${day}`)).json();
    const gone = items.find(({ id }) => [...published.keys()].some((task) => String(task).startsWith(id)));
    await expect(await request.delete(`/api/haulage/jobs/${gone.id}`)).toBeOK();
    await page.reload();
    await expect(page.getByRole("note")).toContainText("was cancelled");
    await page.getByRole("link", { name: "Back to the plan" }).click();
    await page.getByRole("button", { name: "Update the plan" }).first().click();
    await expect(page.getByText("The plan is up to date.")).toBeVisible();
    await expectSaved(page);
    const moved = [...(await carriers())].filter(
      ([task, truck]) => published.has(task) && published.get(task) !== truck,
    );
    expect(moved).toEqual([]);
    await expectAccessible(page);
  });

  test("a changed day is fitted in, and two people never overwrite each other", async ({
    page,
    anotherPage,
    consoleErrors,
  }) => {
    consoleErrors.allow(/409/);
    await withoutNews(page);
    await page.goto("/haulage");
    await page
      .getByRole("button", { name: /^Move / })
      .first()
      .click();

    const other = await anotherPage();
    await other.goto("/haulage/trucks");
    await other.getByRole("row", { name: /^H1/ }).click();
    await other.getByLabel("In service").uncheck();
    await other.getByRole("button", { name: "Save" }).click();
    await expect(other.getByText("Out of service", { exact: true })).toBeVisible();
    await goTo(other, "Routes");
    await expect(other.getByText("Since this plan was made: 1 truck removed.")).toBeVisible();
    await other.getByRole("button", { name: "Update the plan" }).click();
    await expect(other.getByText("Since this plan was made")).toBeHidden({ timeout: 20_000 });
    await expectSaved(other);

    await page.getByRole("button", { name: "Move to a carrier" }).click();
    await expect(page.getByRole("region", { name: "If you take theirs, you lose" })).toContainText("H1 → a carrier");
    await page.getByRole("button", { name: "Drop mine, show theirs" }).click();
    await expect(page.getByRole("region", { name: "Trucks" })).toContainText("of 7 used");
  });
});
