import { z } from "zod";
import { isConverted } from "./units";
import { figureIn, kgText, metresText, UNIT_NAMES } from "./words";

const between = (least: number, most: number, error: () => string) =>
  z.number().min(least, { error }).max(most, { error });
const metresBetween = (least: number, most: number) =>
  between(
    least,
    most,
    () => `must be from ${figureIn("metres", least)} to ${figureIn("metres", most)} ${UNIT_NAMES.metres}`,
  );

/** The upper ends are the most that Valhalla reads. Past them it would fall back to its own truck, without a word. */
export const truckSizeSchema = z.strictObject({
  ladenKg: between(1000, 100_000, () => {
    const range = isConverted("kg") ? `${kgText(1000)} to ${kgText(100_000)}` : "1 to 100 tonnes";
    return `must be a truck's weight with its load, from ${range}`;
  }),
  heightMetres: metresBetween(1, 10),
  lengthMetres: metresBetween(2, 50),
});

export type TruckSize = z.infer<typeof truckSizeSchema>;

/** Europe's usual limits for an articulated truck. They stand for whatever a truck does not say of itself. */
export const USUAL_SIZE: TruckSize = { ladenKg: 40_000, heightMetres: 4, lengthMetres: 16.5 };

export interface SizedTruck {
  size?: Partial<TruckSize>;
  payloadKg?: number;
  axles?: { emptyKg: number; maxKg: number }[];
}

/** Failing a stated weight, the most that its axles and its payload allow. */
function ladenKgOf({ size, axles, payloadKg = Infinity }: SizedTruck): number | undefined {
  if (size?.ladenKg || !axles?.length) return size?.ladenKg;
  const total = (weight: "emptyKg" | "maxKg") => axles.reduce((sum, axle) => sum + axle[weight], 0);
  return Math.min(total("maxKg"), total("emptyKg") + payloadKg, 100_000);
}

export const statesSize = (truck: SizedTruck) =>
  Boolean(ladenKgOf(truck) && truck.size?.heightMetres && truck.size.lengthMetres);

/** One table serves every truck, so it is made for the heaviest, the tallest and the longest at once. */
export function largestOf(trucks: SizedTruck[]): TruckSize {
  if (trucks.length === 0) return USUAL_SIZE;
  const most = (figure: (truck: SizedTruck) => number) => Math.max(...trucks.map(figure));
  return {
    ladenKg: most((truck) => ladenKgOf(truck) ?? USUAL_SIZE.ladenKg),
    heightMetres: most(({ size }) => size?.heightMetres ?? USUAL_SIZE.heightMetres),
    lengthMetres: most(({ size }) => size?.lengthMetres ?? USUAL_SIZE.lengthMetres),
  };
}

export const sizeText = ({ ladenKg, heightMetres, lengthMetres }: TruckSize) =>
  `${kgText(ladenKg)}, ${metresText(heightMetres)} high and ${metresText(lengthMetres)} long`;
