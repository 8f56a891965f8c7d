import { expect, test } from "vitest";
import { dayCapacity } from "./capacity";

test("capacity counts every trip, and stops at the payload", () => {
  const compartments = [{ litres: 6000 }, { litres: 4000 }];
  // 10,000 L once, and 4,000 kg / 0.8 = 5,000 L three times.
  expect(dayCapacity([{ compartments }, { compartments, payloadKg: 4000, maxTrips: 3 }], 0.8)).toBe(25_000);
});
