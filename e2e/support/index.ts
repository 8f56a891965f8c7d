import { test as base, expect, type Page } from "@playwright/test";
import { databaseUrl, disconnect } from "../../lib/server/db/client";
import { connect } from "../../lib/server/db/connection";
import { emptyTables, recallTables, rememberTables } from "../../lib/server/db/test-tables";
import { findBrowser } from "./browser";
import { type Tiles, watch } from "./watch";

export { expectAccessible } from "./accessibility";
export { expect };

type Data = "empty" | "demo";

type Fixtures = {
  /** What is in the database when a test begins. */
  data: Data;
  tiles: Tiles;
  /** Any error in a page's console fails the test, unless it is allowed: `consoleErrors.allow(/409/)`. */
  consoleErrors: { allow(pattern: RegExp): void; seen: string[] };
  /** Opens a page in a second browser, as another person would. */
  anotherPage: () => Promise<Page>;
  freshData: undefined;
};

export const test = base.extend<Fixtures, { resetDatabase: (data: Data) => Promise<void> }>({
  data: ["empty", { option: true }],
  tiles: ["plain", { option: true }],

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  baseURL: ({}, use) => use(process.env.E2E_URL),
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  launchOptions: [async ({}, use) => use(await findBrowser()), { scope: "worker" }],

  resetDatabase: [
    // biome-ignore lint/correctness/noEmptyPattern: as above.
    async ({}, use) => {
      const client = await connect(databaseUrl());
      let isDemoRemembered = false;
      await use(async (data) => {
        if (data === "demo" && isDemoRemembered) return recallTables(client);
        await emptyTables(client);
        if (data === "empty") return;
        const { keepDemo } = await import("../../lib/server/demo");
        await keepDemo();
        await rememberTables(client);
        isDemoRemembered = true;
      });
      await client.end();
      await disconnect();
    },
    { scope: "worker" },
  ],

  freshData: [
    async ({ resetDatabase, data }, use) => {
      await resetDatabase(data);
      await use(undefined);
    },
    { auto: true },
  ],

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  consoleErrors: async ({}, use) => {
    const allowed: RegExp[] = [];
    const seen: string[] = [];
    await use({ allow: (pattern) => allowed.push(pattern), seen });
    const unexpected = seen.filter((text) => !allowed.some((pattern) => pattern.test(text)));
    expect(unexpected, "errors in the browser's console").toEqual([]);
  },

  context: async ({ context, tiles, consoleErrors }, use) => {
    await watch(context, tiles, consoleErrors.seen);
    await use(context);
  },

  anotherPage: async ({ browser, tiles, consoleErrors }, use) => {
    const pages: Page[] = [];
    await use(async () => {
      const context = await browser.newContext();
      await watch(context, tiles, consoleErrors.seen);
      const page = await context.newPage();
      pages.push(page);
      return page;
    });
    for (const page of pages) await page.context().close();
  },
});
