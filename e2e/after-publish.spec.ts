import { readFile } from "node:fs/promises";
import { addDays, dateToDay } from "../lib/domain/model/calendar";
import { carrierDay } from "../testing/carrier-day";
import { MAIL_LOGIN, startMailServer, startReceiver } from "../testing/receivers";
import { button } from "./plan-desk";
import { expect, expectAccessible, test } from "./support";

const DAY = addDays(dateToDay(new Date()), 1);
const { store, publish, deliver } = carrierDay(DAY);
const row = (page, name) => page.getByRole("row", { name });

test("a carrier is priced by its card, gets a job sheet, is confirmed, and shows in the report and the invoice", async ({
  page,
}) => {
  await store();
  await page.goto("/carriers");
  await row(page, "Swift").click();
  await page.getByLabel("Minimum for an order").fill("95");
  await button(page, "Add a zone").click();
  await page.getByLabel("Zone's name").fill("South");
  await page.getByLabel("Add a station to the zone").selectOption("Elm");
  await expectAccessible(page);
  await button(page, "Save").click();
  await expect(row(page, "Swift")).toContainText("1 zone · at least $95.00");

  await publish();
  await deliver("T1", "birch", 2400, { reason: "no-room" });
  await page.goto(`/carriers/sheets?day=${DAY}`);
  await expect(page.getByRole("article", { name: "Job sheet: Swift" })).toContainText(/Elm.*2,000 L Diesel.*\$95\.00/);

  await page.goto(`/live?day=${DAY}&view=close`);
  await page.getByLabel("Delivered: Diesel at Elm").fill("1990");
  await page.getByLabel("Ticket: Diesel at Elm").fill("S-17");
  await button(page, "Save").click();
  await expect(page.getByText("Saved.")).toBeVisible();

  await page.goto(`/reports?from=${DAY}&to=${DAY}`);
  await expect(row(page, "Northgate")).toContainText("1,990 L 10,000 L");
  await expect(page.getByText("lack 3 deliveries that nobody has reported")).toBeVisible();
  await expectAccessible(page);
  await row(page, "Northgate").click();
  await expect(row(page, "Elm")).toContainText(/2,000 L.*1,990 L.*\$95\.00.*Swift \(carrier\).*S-17/);
  await expect(row(page, "Birch")).toHaveCount(0);

  await button(page, "Export").click();
  const saving = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Invoice lines as CSV" }).click();
  const lines = (await readFile(await (await saving).path(), "utf8")).trim().split("\r\n");
  expect(lines.slice(1)).toEqual([expect.stringContaining(`${DAY},0043,Northgate,,Elm,,Diesel,1990,,S-17`)]);
  await page.goBack();
  await expect(row(page, "Eastway")).toBeVisible();
});

test("an administrator sets up mail and a webhook, and publishing reaches both and shows in the log", async ({
  page,
}) => {
  const [smtp, erp] = [await startMailServer(), await startReceiver()];
  try {
    await store();
    await page.goto("/messages");
    await page.getByRole("tab", { name: "Set up" }).click();
    await button(page, "Set up mail…").click();
    await page.getByLabel("Encryption").selectOption("None");
    const fields = {
      Server: "127.0.0.1",
      Port: String(smtp.port),
      User: MAIL_LOGIN.user,
      Password: MAIL_LOGIN.password,
      "Sender's address": "dispatch@example.com",
    };
    for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
    await expectAccessible(page);
    await button(page, "Save").click();
    await page.getByLabel("Send a test to").fill("ada@example.com");
    await button(page, "Send").click();
    await expect(page.getByText("The test to ada@example.com was accepted.")).toBeVisible();

    await button(page, "Add webhook").click();
    await page.getByLabel("Name", { exact: true }).fill("ERP");
    await page.getByLabel("Address", { exact: true }).fill(erp.url);
    await button(page, "Save").click();
    await expect(button(page, "Test ERP")).toBeVisible();

    erp.control.status = 503;
    await publish();
    await page.getByRole("tab", { name: "Log" }).click();
    await expect(row(page, "ERP")).toContainText("The receiver answered 503.", { timeout: 20_000 });
    erp.control.status = 204;
    await row(page, "ERP").click();
    await button(page, "Try again now").click();
    await expect(page.getByRole("dialog")).toContainText(/Sent .*after 2 tries/, { timeout: 20_000 });
    expect(smtp.mails.flatMap(({ to }) => to).sort()).toEqual(
      ["ada", "eastway", "northgate", "swift"].map((name) => `${name}@example.com`),
    );
  } finally {
    await Promise.all([smtp.close(), erp.close()]);
  }
});

test("the navigation is one row on a phone, and leads to every group", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto("/reports");
  const navigation = page.getByRole("navigation", { name: "Main" });
  await navigation.getByRole("button", { name: "Records" }).click();
  await page.getByRole("menuitem", { name: "Carriers" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Carriers");
  const boxes = await navigation
    .locator("a, button")
    .evaluateAll((items) => items.map((item) => item.getBoundingClientRect().toJSON()));
  expect(boxes).toHaveLength(8);
  expect(new Set(boxes.map(({ top }) => top)).size).toBe(1);
  expect(boxes.at(-1).right).toBeLessThanOrEqual(375);
});
