import { defineConfig } from "@playwright/test";

// A development server compiles each page when it is first asked for.
const patience = process.env.E2E_DEV_PORT ? 3 : 1;

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  // The tests share one server, and the solver wants the other cores.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000 * patience,
  expect: { timeout: 15_000 * patience },
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    locale: "en-GB",
    // Far from the demo's Singapore, so that a time shown in the browser's zone is caught.
    timezoneId: "America/Chicago",
    actionTimeout: 20_000 * patience,
    screenshot: "only-on-failure",
  },
});
