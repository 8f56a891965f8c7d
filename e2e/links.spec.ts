import { type APIRequestContext, chromium, type Page } from "@playwright/test";
import { todayIn } from "../lib/domain/model/calendar";
import { MARKUP, savedPlan, savePlan, savePlannedDay } from "./planned-day";
import { expect, expectAccessible, test } from "./support";
import { signalTo } from "./support/signal";
import { watch } from "./support/watch";

const PHONE = { viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true, locale: "en-GB" };

/** Publishes the planned day as today, in a time zone where it is now between 06:00 and 07:00. */
async function publishToday(request: APIRequestContext) {
  const behind = ((new Date().getUTCHours() - 6 + 36) % 24) - 12;
  const timeZone = `Etc/GMT${behind < 0 ? "" : "+"}${behind}`;
  await expect(await request.patch("/api/settings", { data: { timeZone } })).toBeOK();
  const day = todayIn(timeZone);
  const ids = await savePlannedDay(request, day);
  const post = async (path: string, data: object) => {
    const response = await request.post(`/api/${path}`, { data });
    await expect(response).toBeOK();
    return response.json();
  };
  await post("tanks", { station: ids.alder, product: ids.diesel, name: "North", capacity: 10_000 });
  const contacts = [{ name: "Desk", phone: "+65 5550 0101" }];
  await post("customers", { name: "Ash Fuels", stations: [ids.alder], contacts, deliveryNotes: "Use gate 2." });
  const publish = async () => post(`days/${day}/plan/versions`, { revision: (await savedPlan(request, day)).revision });
  await publish();
  return { ...ids, day, post, publish };
}

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const step = (page: Page) => page.getByRole("region", { name: "Next" });

async function sign(page: Page) {
  await press(page, "Signature");
  await page.getByLabel("Sign here").hover({ position: { x: 40, y: 40 } });
  await page.mouse.down();
  await page.getByLabel("Sign here").hover({ position: { x: 200, y: 120 } });
  await page.mouse.up();
  await press(page, "Signed");
}

test("a shift with no signal outlives reloads and a closed browser, and each thing arrives once", async ({
  page,
  request,
  baseURL,
  launchOptions,
  consoleErrors,
}, info) => {
  consoleErrors.allow(/ERR_EMPTY_RESPONSE|ERR_CONNECTION_RESET|ERR_FAILED|fetching the script/);
  const { day } = await publishToday(request);
  await page.goto(`/paper?day=${day}`);
  await expect(page.getByRole("img", { name: "QR code of the driver's link" })).toHaveCount(3);
  await page.goto(`/live?day=${day}&view=drivers`);
  await press(page, "Link for Driver of T1");
  const { hash } = new URL(await page.getByRole("textbox", { name: "Link" }).inputValue());

  const signal = await signalTo(baseURL ?? "");
  async function openPhone(path: string) {
    const context = await chromium.launchPersistentContext(info.outputPath("phone"), { ...launchOptions, ...PHONE });
    await watch(context, "plain", consoleErrors.seen);
    const [phone] = context.pages();
    await phone.goto(signal.url + path);
    return phone;
  }
  let phone = await openPhone(`/driver${hash}`);
  try {
    await expect(phone.getByText("Ready to work with no signal")).toBeVisible();
    signal.state = "none";
    await press(phone, "Acknowledge");
    await press(phone, "Loaded");
    await phone.reload();
    await expect(step(phone)).toContainText(
      /Drive to Alder.*12 Alder Road.*Use gate 2.*Compartment 1Diesel.*Tank North.*2,000 L/,
    );
    await expect(phone.getByRole("link", { name: "Navigate" })).toHaveAttribute("href", /1\.32,103\.75$/);
    await expect(phone.getByRole("link", { name: "+65 5550 0101" })).toHaveAttribute("href", "tel:+6555500101");
    await press(phone, "Leaving now");
    await press(phone, "I have arrived");
    await phone.getByLabel("Dip before").fill("7500");
    await expect(step(phone)).toContainText("2,000 L of Diesel will not fit: your dip leaves room for 1,500 L.");
    await expectAccessible(phone);

    // The installed page opens at its start address, which has no secret.
    await phone.context().close();
    phone = await openPhone("/driver");
    await expect(phone.getByLabel("Dip before")).toHaveValue("7,500");
    await phone.getByLabel("Diesel delivered").fill("1500");
    await phone.getByLabel("Why is Diesel short?").selectOption("No room in the tank");
    await phone.getByLabel("Dip after").fill("9000");
    await press(phone, "Delivered");
    await expect(step(phone)).toContainText("Take a signature");
    await sign(phone);
    await press(phone, "Delivered");
    await press(phone, "Delay");
    await press(phone, "30 min");
    await expect(step(phone)).toContainText(`On the way to ${MARKUP}`);
    await press(phone, "I have arrived");
    await phone
      .getByLabel("Photo")
      .setInputFiles({ name: "a.jpg", mimeType: "image/jpeg", buffer: Buffer.from("text") });
    await expect(step(phone)).toContainText("not a photo");
    await phone
      .getByLabel("Photo")
      .setInputFiles({ name: "a.png", mimeType: "image/png", buffer: await page.screenshot() });
    await expect(phone.getByRole("img", { name: "Your picture" })).toBeVisible();
    await press(phone, "Delivered");
    await expect(step(phone)).toContainText("trip 2 of 2");
    await press(phone, "Breakdown");
    await press(phone, "Report the breakdown");
    await phone.reload();
    await expect(step(phone)).toContainText("Broken down");
    await expect(phone.getByRole("button", { name: "9 not sent" })).toBeVisible();
    expect(signal.posts).toBe(0);

    signal.state = "loses an answer";
    await expect(phone.getByRole("button", { name: "All sent" })).toBeVisible();
    expect(signal.posts).toBe(2);
  } finally {
    await phone.context().close();
    signal.close();
  }
  const { facts } = await (await request.get(`/api/days/${day}/facts`)).json();
  expect(facts.map(({ kind, litres }: { kind: string; litres?: number }) => litres ?? kind)).toEqual([
    "loaded",
    "left",
    "arrived",
    1500,
    "delayed",
    "arrived",
    3000,
    3000,
    "broke-down",
  ]);
  await page.goto(`/orders?day=${day}&deliveries=1`);
  await press(page, "Delivery note for Alder");
  await expect(page.getByRole("dialog")).toContainText(/No room in the tank.*1,500 L.*Diesel North7,500 L9,000 L/);
  await expect(page.getByRole("dialog").getByRole("img", { name: "Signature" })).toBeVisible();
});

test("a new version asks to be acknowledged, a position shows, and what a revoked link could not send goes by the next", async ({
  page,
  request,
  anotherPage,
  consoleErrors,
}) => {
  consoleErrors.allow(/401/);
  const { day, t2, post, publish } = await publishToday(request);
  const { links } = await post("driver-links", { holders: [`truck:${t2}`] });
  const phone = await anotherPage();
  await phone.setViewportSize(PHONE.viewport);
  await phone.context().grantPermissions(["geolocation"]);
  await phone.context().setGeolocation({ latitude: 1.31, longitude: 103.72 });
  await phone.goto(links[0].path);
  await press(phone, "Acknowledge");
  await phone.getByLabel("Show the office where I am").check();
  await expect(phone.getByRole("button", { name: "All sent" })).toBeVisible();

  const { plan } = await savedPlan(request, day);
  plan.routes[1].trips[0].stops[0].start = 500;
  await savePlan(request, plan, undefined, day);
  await publish();
  await page.goto(`/live?day=${day}`);
  await expect(page.getByText("Driver of T2 has not acknowledged version 2.")).toBeVisible();
  await phone.reload();
  await expect(step(phone)).toContainText("Dogwood Now at 08:20. It was 07:20.");
  await press(phone, "Acknowledge");
  await press(page, "Show drivers");
  await expect(page.getByRole("row", { name: /Driver of T2/ })).toContainText("Acknowledged");
  await expect(page.getByRole("region", { name: "Where drivers are" })).not.toContainText("No driver on shift");
  await expectAccessible(page);

  await press(page, "Link for Driver of T2");
  await press(page, "Revoke");
  await page
    .getByRole("dialog", { name: /^Revoke/ })
    .getByRole("button", { name: "Revoke" })
    .click();
  await expect(page.getByText("There is no link that works")).toBeVisible();
  await press(phone, "Loaded");
  await phone.reload();
  await expect(phone.getByText("This link no longer works")).toBeVisible();
  await expect(step(phone)).toContainText(/1 report not sent.*Loaded at Depot/);
  expect(await phone.evaluate(() => JSON.stringify(localStorage))).not.toContain("Dogwood");

  await press(page, "Make a link");
  await phone.getByLabel("Paste your link here").fill(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await press(phone, "Open it");
  await expect(phone.getByRole("button", { name: "All sent" })).toBeVisible();
  // An installed page may start at the old link again.
  await phone.goto("about:blank");
  await phone.goto(links[0].path);
  await expect(step(phone)).toContainText("Drive to Dogwood");
  expect((await (await request.get(`/api/days/${day}/facts`)).json()).facts).toMatchObject([{ kind: "loaded" }]);
});

test("a customer requests an order, and its reference follows it", async ({ page, request, anotherPage }) => {
  const { day } = await publishToday(request);
  await page.goto("/customers");
  await press(page, "Link for Ash Fuels");
  await press(page, "Make a link");
  const customer = await anotherPage();
  await customer.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(customer.getByRole("main").getByRole("listitem")).toHaveText([
    /Alder2,000 L of DieselExpected 07:00 Planned/,
  ]);
  await press(customer, "Request an order");
  await customer.getByLabel("Product").selectOption("Petrol");
  await customer.getByLabel("Amount").fill("2500");
  await customer.getByLabel("Day").fill(day);
  await customer.getByLabel("Your reference").fill("PO 81");
  await press(customer, "Send the request");
  await expect(customer.getByText("Waiting for an answer")).toBeVisible();

  await page.goto(`/orders?day=${day}`);
  await press(page, "1 request to answer");
  await press(page, "Accept");
  await page.getByRole("searchbox").fill("po 81");
  await expect(page.getByRole("rowheader")).toHaveText([/Alder/, /Total/]);
  await page.getByRole("gridcell", { name: /2,500/ }).first().click();
  await page.keyboard.press("w");
  await expect(page.getByLabel("Reference")).toHaveValue("PO 81");
  await page.getByLabel("Reference").fill("PO 82");
  await press(page, "Save");
  await expect(page.getByRole("dialog")).toBeHidden();
  await customer.reload();
  await expect(customer.getByRole("main")).toContainText(/Accepted.*2,500 L of Petrol · PO 82/);
  await expectAccessible(customer);
});
