import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dayText } from "./calendar";
import { formatClock, parseClock } from "./clock";
import { litresSchema } from "./company";
import { describeDifference } from "./differences";
import { isUnusual, meantAmong, QUANTITIES, type Quantity, readNumber, usualText, writeNumber } from "./numbers";
import { CONVENTION_CHOICES, conventionsText, METRIC, parseConventions, withOwnMarks, writtenIn } from "./units";
import { kgText, kmText, litresText, measureText, metresText, unitLabel } from "./words";

const US = parseConventions("us-gallons, miles, pounds, 12-hour, month-first");
const inUs = <Result>(write: () => Result) => writtenIn(US, write);

const anyConventions = fc
  .tuple(...Object.values(CONVENTION_CHOICES).map((choices) => fc.constantFrom<string>(...choices)))
  .map((words) => parseConventions(words.join()));

describe("a company's units", () => {
  it("convert by the defined sizes", () => {
    expect(inUs(() => [litresText(3785.411784), kmText(16.09344), kgText(453.59237), metresText(3.048)])).toEqual([
      "1,000 gal",
      "10 mi",
      "1,000 lb",
      "10 ft",
    ]);
    expect(writtenIn(parseConventions("imperial-gallons"), () => litresText(4546.09))).toBe("1,000 gal");
    // 0.84 × 3.7854 ÷ 0.45359 = 7.010, 800 ÷ 3.7854 = 211.3, and 35 ÷ 3.7854 × 1.6093 = 14.88.
    expect(
      inUs(() => [measureText("density", 0.84), measureText("rate", 800), measureText("consumption", 35)]),
    ).toEqual(["7.01 lb/gal", "211.3 gal/min", "14.88 gal/100 mi"]);
    // A gallon costs more than a litre, and a mile more than a kilometre.
    expect(inUs(() => [writeNumber(1, QUANTITIES.price), writeNumber(1, QUANTITIES.mileage)])).toEqual([
      "3.785",
      "1.609",
    ]);
    expect(litresText(1000)).toBe("1,000 L");
  });

  it("say the gallons that were ordered of a plan's whole litres, and never call a litre nothing", () => {
    expect(inUs(() => [litresText(8877), litresText(1)])).toEqual(["2,345 gal", "0.26 gal"]);
  });

  it("reach labels, limits and the record of changes", () => {
    inUs(() => {
      expect(["Cost per km", "Max km", "Litres per minute", "Height m"].map(unitLabel)).toEqual([
        "Cost per mile",
        "Max mi",
        "Gallons per minute",
        "Height ft",
      ]);
      expect(litresSchema.safeParse(2e7).error?.issues[0].message).toBe("must be 2,641,721 gal at most");
      expect(usualText(QUANTITIES.load)).toBe("Usually it is 13 to 32,000 gal.");
      expect(
        ["32,000", "32,001"].map((text) => isUnusual(readNumber(text, QUANTITIES.load) ?? 0, QUANTITIES.load)),
      ).toEqual([false, true]);
      expect(describeDifference({ path: "payloadKg", before: 453.59237, after: 907.18474 })).toBe(
        "Payload lb: 1,000 → 2,000",
      );
    });
  });

  it("write clocks, dates and numbers", () => {
    expect(inUs(() => [0, 450, 720, 1050, 1500].map(formatClock))).toEqual([
      "12:00am",
      "7:30am",
      "12:00pm",
      "5:30pm",
      "1:00am +1",
    ]);
    const under = (list: string, write: () => string) => writtenIn(parseConventions(list), write);
    expect(
      CONVENTION_CHOICES.dateStyle.map((style) => under(style, () => dayText("2026-12-01", { year: true }))),
    ).toEqual(["Tue 1 Dec 2026", "Tue Dec 1, 2026", "Tue 2026-12-01"]);
    expect(CONVENTION_CHOICES.numberStyle.map((style) => under(style, () => litresText(12_345.6)))).toEqual([
      "12,345.6 L",
      "12.345,6 L",
      "12\u00a0345,6 L",
      "12’345.6 L",
    ]);
    expect(conventionsText(METRIC)).toBe("");
  });
});

describe("what is typed comes back unchanged", () => {
  const quantities = Object.entries<Quantity>({ ...QUANTITIES, plain: {} });

  it.each(quantities)("for %s, in every unit and number style", (_, quantity) => {
    const typed = fc.tuple(fc.integer({ min: 1, max: 99_999_999 }), fc.integer({ min: 0, max: 5 }));
    const property = fc.property(anyConventions, typed, (chosen, [digits, decimals]) =>
      writtenIn(chosen, () => {
        const number = Number(`${digits}e-${decimals}`);
        const text = writeNumber(number, { threeDigits: quantity.threeDigits });
        const kept = JSON.parse(JSON.stringify(readNumber(text, quantity)));
        expect(writeNumber(kept, quantity)).toBe(text);
        expect(readNumber(text, { threeDigits: quantity.threeDigits })).toBe(number);
      }),
    );
    fc.assert(property, { seed: 21, numRuns: 250 });
  });

  it("and typing the figure that a box shows keeps the amount that it stood for", () => {
    const kept = fc.integer({ min: 1, max: 9_999_999 }).map((hundredths) => hundredths / 100);
    const property = fc.property(anyConventions, fc.constantFrom(...quantities), kept, (chosen, [, quantity], value) =>
      writtenIn(chosen, () => {
        const read = readNumber(writeNumber(value, quantity), quantity) ?? Number.NaN;
        expect(meantAmong(read, [value], quantity)).toBe(value);
      }),
    );
    fc.assert(property, { seed: 22, numRuns: 2000 });
    expect(inUs(() => meantAmong(readNumber("2,641", QUANTITIES.load) ?? 0, [10_000], QUANTITIES.load))).toBeCloseTo(
      9997.27,
    );
  });

  it("for every minute of two days, on both clocks", () => {
    const minutes = [...Array(2881).keys()];
    for (const chosen of [METRIC, US])
      expect(writtenIn(chosen, () => minutes.map((minute) => parseClock(formatClock(minute))))).toEqual(minutes);
    expect(parseClock("7p")).toBe(19 * 60);
  });

  it("with a comma for decimals, where three digits could be either", () => {
    writtenIn(parseConventions("point-comma"), () => {
      expect([readNumber("1,250"), readNumber("1.250"), withOwnMarks("1,250.5")]).toEqual([1.25, 1250, "1.250,5"]);
    });
  });
});
