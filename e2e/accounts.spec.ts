import { issueSetupLink } from "../lib/server/accounts/setup-link";
import { addTestAccount, TEST_PASSWORD } from "../lib/server/accounts/testing";
import { addTestCompany } from "../lib/server/db/test-company";
import { ordersOfDay } from "../lib/server/orders/orders";
import { expect, expectAccessible, test } from "./support";

async function signIn(page, email, password = TEST_PASSWORD) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

test("the first administrator comes by a link, and adds a person who can do only what their role allows", async ({
  page,
  anotherPage,
  baseURL,
  consoleErrors,
}) => {
  consoleErrors.allow(/401.*\/api\/sign-in/);
  await page.goto("/accounts");
  await expect(page.getByText("Sign-in is off")).toBeVisible();

  await page.goto(await issueSetupLink(baseURL));
  await expectAccessible(page);
  await page.getByLabel("Your name").fill("Office");
  await page.getByLabel("Email").fill("Office@Example.com");
  await page.getByLabel("Password").fill(TEST_PASSWORD);
  await page.getByRole("button", { name: "Make the account" }).click();

  await page.getByRole("button", { name: "Add person" }).click();
  await page.getByLabel("Name").fill("Order desk");
  await page.getByLabel("Email").fill("desk@example.com");
  await page.getByLabel("Password").fill(TEST_PASSWORD);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await expect(page.getByRole("row", { name: /Order desk desk@example.com Operator Never/ })).toBeVisible();

  const desk = await anotherPage();
  await desk.goto("/accounts");
  await expect(desk).toHaveURL("/sign-in?next=%2Faccounts");
  await expectAccessible(desk);
  await signIn(desk, "desk@example.com", "not the password");
  await expect(desk.getByText("The email or the password is wrong.")).toBeVisible();
  await signIn(desk, "desk@example.com");
  await expect(desk.getByText("This is for administrators")).toBeVisible();
  expect((await desk.request.post("/api/trucks", { data: {} })).status()).toBe(403);

  await desk.getByRole("button", { name: "Account: Order desk" }).click();
  await desk.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(desk).toHaveURL("/sign-in");
  expect((await desk.request.get("/api/stations")).status()).toBe(401);
});

test("a token works until it is revoked, and its changes carry its name", async ({ page, request }) => {
  const { email } = await addTestAccount("administrator");
  await page.goto("/accounts");
  await signIn(page, email);
  await page.getByRole("tab", { name: "API tokens" }).click();
  await page.getByRole("button", { name: "Make token" }).click();
  await page.getByLabel("Name").fill("ERP");
  await page.getByRole("dialog").getByRole("button", { name: "Make token" }).click();
  const token = await page.getByRole("textbox", { name: "Token" }).inputValue();
  await page.getByRole("button", { name: "Done" }).click();
  await expectAccessible(page);

  const headers = { authorization: `Bearer ${token}` };
  const added = await request.post("/api/stations", { headers, data: { name: "Bedok", lat: 1.32, lon: 103.93 } });
  expect(await added.json()).toMatchObject({ name: "Bedok", updatedBy: "ERP (API)" });

  await page.getByRole("button", { name: "Revoke ERP" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByText("Revoked")).toBeVisible();
  expect((await request.get("/api/stations", { headers })).status()).toBe(401);

  await page.getByRole("tab", { name: "Changes" }).click();
  await expect(page.getByRole("row", { name: /ERP \(API\) Add a station/ })).toBeVisible();
});

test("when the session ends, signing in again keeps what was typed", async ({ page, consoleErrors }) => {
  consoleErrors.allow(/401/);
  const { email } = await addTestAccount("administrator");
  await page.goto("/accounts");
  await signIn(page, email);
  await page.getByRole("tab", { name: "API tokens" }).click();
  await page.getByRole("button", { name: "Make token" }).click();
  await page.getByLabel("Name").fill("Billing");

  await page.context().clearCookies();
  await page.getByLabel("Name").press("Enter");
  await signIn(page, email);
  await expect(page.getByRole("dialog", { name: "Sign in to go on" })).toBeHidden();
  await page.getByLabel("Name").press("Enter");
  await expect(page.getByRole("dialog", { name: "Token for Billing" })).toBeVisible();
});

test("an order typed after the session has ended is sent on signing in again", async ({
  page,
  context,
  consoleErrors,
}) => {
  consoleErrors.allow(/401/);
  await addTestCompany();
  const { email } = await addTestAccount("administrator");
  async function enter() {
    await page.getByLabel("Email").fill(email);
    await page.getByLabel("Password").fill(TEST_PASSWORD);
    await page.getByRole("button", { name: "Sign in" }).click();
  }
  await page.goto("/orders?day=2099-01-05");
  await enter();
  await expect(page.getByRole("grid")).toBeFocused();
  await context.clearCookies();
  await page.keyboard.type("6000\n");
  await enter();
  await expect.poll(async () => (await ordersOfDay("2099-01-05")).map(({ litres }) => litres)).toEqual([6000]);
});
