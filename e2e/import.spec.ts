import { expect, expectAccessible, test } from "./support";

test("a company's own files go in through the preview", async ({ page }) => {
  await page.goto("/stations");
  const dialog = page.getByRole("dialog");
  const openDialog = () => page.getByRole("button", { name: "Import", exact: true }).first().click();
  async function choose(text: string) {
    await openDialog();
    await dialog
      .locator("input[type=file]")
      .setInputFiles({ name: "list.csv", mimeType: "text/csv", buffer: Buffer.from(text, "latin1") });
  }
  const stations =
    "Our sites\n\nNr;Firma X;Lat;Lon\n007;Égret Bay;103,8183;1,2789\n008;Alder Point;103,7436;1,3329\n009;Nowhere;;";

  await choose(stations);
  await expect(dialog.getByText(/look swapped/)).toBeVisible();
  await expect(dialog.getByRole("button", { name: "Import", exact: true })).toBeDisabled();
  await dialog.getByRole("button", { name: "Swap them" }).click();
  await dialog.getByLabel("Read “Firma X” as").selectOption("Name");
  await expect(dialog.getByRole("row", { name: /Add Égret Bay Id 007 · Latitude 1.2789/ })).toBeVisible();
  await expect(dialog.getByLabel("The file's places")).toBeVisible();
  await dialog.getByRole("tab", { name: /Left out/ }).click();
  await expect(dialog.getByRole("row", { name: '6 "Nowhere" has no position' })).toBeVisible();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Import 2 rows" }).click();
  await expect(page.getByRole("row", { name: /Égret Bay 007/ })).toBeVisible();

  await choose(stations);
  await expect(dialog.getByText("As you chose last time")).toBeVisible();
  await dialog.getByRole("button", { name: "Swap them" }).click();
  await expect(dialog.getByText("Nothing new: 2 unchanged, 1 left out.")).toBeVisible();

  await page.goto("/orders");
  await openDialog();
  await dialog.getByLabel(/paste rows/).fill("Station\tDiesel\negret bay\t1,500\nAlder Pont\t800");
  await dialog.getByRole("button", { name: "Read these rows" }).click();
  await dialog.getByRole("button", { name: /^1500/ }).click();
  await dialog.getByLabel("Match “Alder Pont”").selectOption("Alder Point");
  await expect(dialog.getByText(/2 orders for 2,300 L/)).toBeVisible();
  await dialog.getByRole("button", { name: "Import 2 rows" }).click();
  await expect(dialog).toBeHidden();

  await page.getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "Excel workbook" }).click();
  await openDialog();
  await dialog.locator("input[type=file]").setInputFiles(await (await download).path());
  await expect(dialog.getByText("Nothing new: 2 unchanged.")).toBeVisible();
});
