import { expect, test } from "vitest";
import { checkNotInput } from "./output-file";

test("--out may not be the file that is read, however it is spelt", () => {
  expect(() => checkNotInput("./lib/../package.json", "package.json")).toThrow("would write over");
  for (const out of [undefined, "README.md", "new.json"])
    expect(() => checkNotInput(out, "package.json")).not.toThrow();
});
