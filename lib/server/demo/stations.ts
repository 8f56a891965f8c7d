import type { StationInput } from "../../domain/model/company";
import { DEMO_PREFIX } from "./part";

const at = (hour: number) => hour * 60;

/** Only the small tankers fit on these forecourts. */
const TIGHT = { requires: ["small"] };
const BEFORE_THE_RUSH = { window: { earliest: at(5.5), latest: at(8) } };
const MORNING = { window: { earliest: at(6), due: at(8.5), latest: at(12) } };
const MIDDAY = { window: { earliest: at(9.5), due: at(11.5), latest: at(15) } };
const AFTERNOON = { window: { earliest: at(12), latest: at(16.5), soft: true } };
const SCHOOL_STREET: StationInput = {
  open: [
    [at(8.5), at(12.5)],
    [at(14.5), at(19)],
  ],
};

/** Invented stations, each named after the real district that it stands in. */
const STATIONS: [name: string, lat: number, lon: number, terms?: StationInput][] = [
  ["Tuas Crescent", 1.3265, 103.6492],
  ["Joo Koon", 1.3281, 103.6779, BEFORE_THE_RUSH],
  ["Boon Lay", 1.3432, 103.7081],
  ["Taman Jurong", 1.3349, 103.7226, MORNING],
  ["Bukit Batok", 1.3518, 103.7492],
  ["Choa Chu Kang", 1.3838, 103.7451, MIDDAY],
  ["Bukit Panjang", 1.3794, 103.7689],
  ["Clementi", 1.3158, 103.7663, MORNING],
  ["Pasir Panjang", 1.2842, 103.7832],
  ["Holland Village", 1.3117, 103.7951, TIGHT],
  ["Bukit Timah", 1.3312, 103.7964, SCHOOL_STREET],
  ["Queenstown", 1.2951, 103.8046],
  ["Telok Blangah", 1.2748, 103.8117, AFTERNOON],
  ["Tiong Bahru", 1.2853, 103.8302, { ...TIGHT, ...MORNING }],
  ["Novena", 1.3209, 103.8431, MIDDAY],
  ["Toa Payoh", 1.3352, 103.8528],
  ["Bishan", 1.3534, 103.8459],
  ["Ang Mo Kio", 1.3716, 103.8471, MORNING],
  ["Kallang", 1.3138, 103.8684],
  ["Geylang", 1.3165, 103.8873, TIGHT],
  ["Katong", 1.3069, 103.9031, MIDDAY],
  ["Ubi", 1.3297, 103.8976],
  ["Bedok", 1.3271, 103.9305],
  ["Simei", 1.3421, 103.9538, AFTERNOON],
  ["Tampines", 1.3566, 103.9419],
  ["Pasir Ris", 1.3719, 103.9512, MIDDAY],
  ["Loyang", 1.3694, 103.9741],
  ["Serangoon", 1.3537, 103.8717, SCHOOL_STREET],
  ["Hougang", 1.3709, 103.8906],
  ["Sengkang", 1.3908, 103.8931, AFTERNOON],
  ["Punggol", 1.4021, 103.9066],
  ["Yio Chu Kang", 1.3885, 103.8496],
  ["Yishun", 1.4268, 103.8367, BEFORE_THE_RUSH],
  ["Mandai", 1.4092, 103.7818],
  ["Woodlands", 1.4353, 103.7889, MORNING],
  ["Kranji", 1.4231, 103.7574],
];

export const DEMO_STATIONS = STATIONS.map(([name, lat, lon, terms], index) => ({
  id: `${DEMO_PREFIX}${name.toLowerCase().replaceAll(" ", "-")}`,
  code: `D${101 + index}`,
  name,
  lat,
  lon,
  stopMinutes: 12,
  litresPerMinute: 800,
  ...terms,
}));
