import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** Fails on anything that axe rates serious or critical. */
export async function expectAccessible(page: Page): Promise<void> {
  // Contrast is misjudged while a dialog fades in, or when a toast's time runs out during the scan.
  await page.evaluate(() => {
    const steadyToasts = new CSSStyleSheet();
    steadyToasts.replaceSync(
      "[data-sonner-toast], [data-sonner-toast] > * { opacity: 1 !important; transition: none !important }",
    );
    document.adoptedStyleSheets = [steadyToasts];
    const finite = document.getAnimations().filter((each) => each.effect?.getComputedTiming().endTime !== Infinity);
    return Promise.allSettled(finite.map((animation) => animation.finished));
  });
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  const serious = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}\n${node.failureSummary}`));
  expect(serious, "serious accessibility faults").toEqual([]);
}
