import { expect, test } from "vitest";
import { parseJson } from "./json";

test.each([
  ['{\n  "a": 1,\n}', 'line 3, column 1: this is not valid JSON: expected a key in double quotes, but found "}"'],
  ['{\r\n"a": [1 2]}', "line 2, column 9: this is not valid JSON: expected a comma or ]"],
  ['{"a": NaN}', "line 1, column 7: this is not valid JSON: expected a value"],
  ['{"a" 1}', "expected a colon"],
  ["{} {}", "line 1, column 4: this is not valid JSON: expected the end of the file"],
  ["station,litres", "line 1, column 1: this is not valid JSON"],
  [" \n", "the file is empty"],
])("%j is refused with its place", (text, message) => {
  expect(() => parseJson(text, "day.json")).toThrow(/^day\.json: /);
  expect(() => parseJson(text, "day.json")).toThrow(message);
});

test("a file that is cut off anywhere says so", () => {
  const whole = JSON.stringify(
    { name: 'A "b" é', list: [1.5, -2e-7, true, null, {}, []], last: { deep: false } },
    null,
    1,
  );
  for (let length = 1; length < whole.length; length++)
    expect(() => parseJson(whole.slice(0, length))).toThrow("cut off");
});
