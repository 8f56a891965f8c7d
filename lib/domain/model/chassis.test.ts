import { expect, test } from "vitest";
import { adrBand, type Chassis, withAxles } from "./chassis";
import { truckInputSchema } from "./company";

const truck = { name: "A", terminal: "T", compartments: [{ litres: 9000 }, { litres: 5000 }] };
const axle = (at?: number) => ({ at, emptyKg: 4000, maxKg: 11_000 });
const sharesOf = (chassis: Chassis) => withAxles({ id: "A", ...truck, chassis }).axles?.map(({ shares }) => shares);

test("a rigid's shares follow the lever rule, and an overhang lifts the front", () => {
  expect(sharesOf({ axles: [axle(), axle(5)], centres: [2, 6] })).toEqual([
    [0.6, -0.2],
    [0.4, 1.2],
  ]);
});

test("a semi-trailer's load reaches the tractor through the kingpin", () => {
  // At 5 m, three quarters is on the kingpin, and a quarter of that on the steer axle.
  const shares = sharesOf({ axles: [axle(), axle(4), axle(11)], kingpinAt: 3, centres: [5, 11] });
  expect(shares).toEqual([
    [0.1875, 0],
    [0.5625, 0],
    [0.25, 1],
  ]);
});

test("weighbridge figures give the same shares as the positions that they measure", () => {
  expect(
    sharesOf({
      axles: [axle(), axle()],
      weighed: [
        [7000, 6000],
        [3200, 8800],
      ],
    }),
  ).toEqual([
    [0.6, -0.2],
    [0.4, 1.2],
  ]);
});

test.each([
  [{ axles: [axle(), axle(5)], centres: [2] }, "chassis.centres"],
  [{ axles: [axle(), axle()], centres: [2, 6] }, "chassis.axles.1.at"],
  [{ axles: [axle(), axle(4), axle(11)], centres: [5, 9] }, "chassis.kingpinAt"],
  [{ axles: [axle(), { ...axle(5), maxKg: 11 }], centres: [2, 6] }, "chassis.axles.1.maxKg"],
  [
    {
      axles: [axle(), axle()],
      weighed: [
        [7000, 6000],
        [4000, 4000],
      ],
    },
    "chassis.weighed.1.0",
  ],
])("figures that give no axle loads are refused at their place: %j", (chassis, path) => {
  expect(truckInputSchema.safeParse({ ...truck, chassis }).error?.issues[0].path.join(".")).toBe(path);
});

test("the ADR band is for compartments above 7,500 L", () => {
  expect([adrBand(7500), adrBand(9000)]).toEqual([undefined, [1800, 7200]]);
});
