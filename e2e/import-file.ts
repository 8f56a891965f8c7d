import { expect, type Locator, type Page } from "@playwright/test";

/** With the import dialog open: chooses a file, accepts its preview, and waits until it is saved. */
export async function importFile(page: Page, file: Parameters<Locator["setInputFiles"]>[0]) {
  const dialog = page.getByRole("dialog", { name: /^Import / });
  await dialog.locator("input[type=file]").setInputFiles(file);
  await dialog.getByRole("button", { name: /^Import [\d,]+ rows?$/ }).click();
  await expect(dialog).toBeHidden();
}
