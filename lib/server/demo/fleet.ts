import { adrBand } from "../../domain/model/chassis";
import type { ProductInput, TerminalInput, TruckInput } from "../../domain/model/company";
import { DEMO_PREFIX } from "./part";

type WithId<Input> = Input & { id: string };

export const DIESEL = `${DEMO_PREFIX}diesel`;
export const PETROL_95 = `${DEMO_PREFIX}petrol-95`;
export const PETROL_98 = `${DEMO_PREFIX}petrol-98`;
export const SOUTH = `${DEMO_PREFIX}south-terminal`;
export const NORTH = `${DEMO_PREFIX}north-terminal`;
export const YARD = `${DEMO_PREFIX}yard`;

export const DEMO_PRODUCTS: WithId<ProductInput>[] = [
  { id: DIESEL, name: "Diesel", kgPerLitre: 0.84 },
  { id: PETROL_95, name: "Petrol 95", kgPerLitre: 0.74 },
  { id: PETROL_98, name: "Petrol 98", kgPerLitre: 0.75 },
];

export const DEMO_TERMINALS: WithId<TerminalInput>[] = [
  { id: SOUTH, name: "Pandan terminal", lat: 1.3092, lon: 103.7502, stopMinutes: 15, litresPerMinute: 1800, bays: 3 },
  {
    id: NORTH,
    name: "Senoko terminal",
    lat: 1.4575,
    lon: 103.8042,
    stopMinutes: 15,
    litresPerMinute: 1400,
    bays: 2,
    week: { holiday: [[5 * 60, 14 * 60]] },
  },
  { id: YARD, name: "Seletar yard", lat: 1.4102, lon: 103.8712, yard: true },
];

type TruckType = Omit<TruckInput, "name" | "terminal">;

const sizes = (...litres: number[]) => litres.map((size) => ({ litres: size }));
const rest = { afterDrivingMinutes: 240, minutes: 30 };

const ARTICULATED: TruckType = {
  compartments: [{ litres: 9000, avoid: adrBand(9000) }, ...sizes(7000, 6000, 5000, 4000)],
  chassis: {
    axles: [
      { emptyKg: 5200, maxKg: 7500 },
      { at: 3.7, emptyKg: 4100, maxKg: 12_500 },
      { at: 10.8, emptyKg: 4700, maxKg: 22_000 },
    ],
    kingpinAt: 3.1,
    centres: [4.3, 6.8, 8.8, 10.5, 11.9],
  },
  loadsAt: [SOUTH, NORTH],
  payloadKg: 24_500,
  shift: [5 * 60, 17 * 60],
  maxTrips: 2,
  rest,
  cost: { fixed: 180, perKm: 1.4, perHour: 6, perTrip: 15 },
};

const RIGID: TruckType = {
  compartments: sizes(7000, 6000, 5000, 4000),
  chassis: {
    axles: [
      { emptyKg: 6400, minKg: 5000, maxKg: 14_200 },
      { at: 5.1, emptyKg: 4300, maxKg: 19_000 },
    ],
    centres: [1.9, 3.6, 5, 6.1],
  },
  loadsAt: [SOUTH, NORTH],
  payloadKg: 17_500,
  shift: [5.5 * 60, 17.5 * 60],
  maxTrips: 3,
  rest,
  cost: { fixed: 130, perKm: 1.1, perHour: 4, perTrip: 15 },
};

const SMALL: TruckType = {
  compartments: [...sizes(5000, 4000), { litres: 3000, minLitres: 500, products: [PETROL_95, PETROL_98] }],
  payloadKg: 10_000,
  shift: [6 * 60, 18 * 60],
  maxTrips: 3,
  tags: ["small"],
  cost: { fixed: 90, perKm: 0.8, perHour: 2, perTrip: 10 },
};

const WITH_DIESEL_COMPARTMENT = [{ litres: 7000, product: DIESEL }, ...sizes(6000, 5000, 4000)];

const TRUCKS: TruckInput[] = [
  { name: "Artic 1", terminal: SOUTH, ...ARTICULATED },
  { name: "Artic 2", terminal: SOUTH, ...ARTICULATED, metered: false },
  { name: "Rigid 3", terminal: SOUTH, ...RIGID, shift: [5 * 60, 21 * 60] },
  { name: "Rigid 4", terminal: SOUTH, ...RIGID, compartments: WITH_DIESEL_COMPARTMENT },
  { name: "Rigid 5", terminal: NORTH, ...RIGID },
  { name: "Rigid 6", terminal: NORTH, ...RIGID },
  { name: "Small 7", terminal: SOUTH, ...SMALL },
  { name: "Small 8", terminal: YARD, ...SMALL },
];

export const DEMO_TRUCKS = TRUCKS.map((truck, index) => ({ id: `${DEMO_PREFIX}truck-${index + 1}`, ...truck }));
