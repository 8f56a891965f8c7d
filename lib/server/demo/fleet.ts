import type { ProductInput, TerminalInput, TruckInput } from "../../domain/model/company";
import { DEMO_PREFIX } from "./part";

type WithId<Input> = Input & { id: string };

export const DIESEL = `${DEMO_PREFIX}diesel`;
export const PETROL_95 = `${DEMO_PREFIX}petrol-95`;
export const PETROL_98 = `${DEMO_PREFIX}petrol-98`;
const SOUTH = `${DEMO_PREFIX}south-terminal`;
const NORTH = `${DEMO_PREFIX}north-terminal`;

export const DEMO_PRODUCTS: WithId<ProductInput>[] = [
  { id: DIESEL, name: "Diesel", kgPerLitre: 0.84 },
  { id: PETROL_95, name: "Petrol 95", kgPerLitre: 0.74 },
  { id: PETROL_98, name: "Petrol 98", kgPerLitre: 0.75 },
];

export const DEMO_TERMINALS: WithId<TerminalInput>[] = [
  { id: SOUTH, name: "Pandan terminal", lat: 1.3092, lon: 103.7502, stopMinutes: 15, litresPerMinute: 1800 },
  { id: NORTH, name: "Senoko terminal", lat: 1.4575, lon: 103.8042, stopMinutes: 15, litresPerMinute: 1400 },
];

type TruckType = Omit<TruckInput, "name" | "terminal">;

const sizes = (...litres: number[]) => litres.map((size) => ({ litres: size }));
const rest = { afterDrivingMinutes: 240, minutes: 30 };

const ARTICULATED: TruckType = {
  compartments: sizes(9000, 7000, 6000, 5000, 4000),
  payloadKg: 24_500,
  shift: [5 * 60, 17 * 60],
  maxTrips: 2,
  rest,
  cost: { fixed: 180, perKm: 1.4, perHour: 24, perTrip: 15 },
};

const RIGID: TruckType = {
  compartments: sizes(7000, 6000, 5000, 4000),
  payloadKg: 17_500,
  shift: [5.5 * 60, 17.5 * 60],
  maxTrips: 3,
  rest,
  cost: { fixed: 130, perKm: 1.1, perHour: 22, perTrip: 15 },
};

const SMALL: TruckType = {
  compartments: sizes(5000, 4000, 3000),
  payloadKg: 10_000,
  shift: [6 * 60, 18 * 60],
  maxTrips: 3,
  tags: ["small"],
  cost: { fixed: 90, perKm: 0.8, perHour: 20, perTrip: 10 },
};

const WITH_DIESEL_COMPARTMENT = [{ litres: 7000, product: DIESEL }, ...sizes(6000, 5000, 4000)];

const TRUCKS: TruckInput[] = [
  { name: "Artic 1", terminal: SOUTH, ...ARTICULATED },
  { name: "Artic 2", terminal: SOUTH, ...ARTICULATED, metered: false },
  { name: "Rigid 3", terminal: SOUTH, ...RIGID },
  { name: "Rigid 4", terminal: SOUTH, ...RIGID, compartments: WITH_DIESEL_COMPARTMENT },
  { name: "Rigid 5", terminal: NORTH, ...RIGID },
  { name: "Rigid 6", terminal: NORTH, ...RIGID },
  { name: "Small 7", terminal: SOUTH, ...SMALL },
  { name: "Small 8", terminal: NORTH, ...SMALL },
];

export const DEMO_TRUCKS = TRUCKS.map((truck, index) => ({ id: `${DEMO_PREFIX}truck-${index + 1}`, ...truck }));
