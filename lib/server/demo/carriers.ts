import type { CarrierInput } from "../../domain/carriers/carrier";
import { saveCarrier } from "../carriers/carriers";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";

const zone = (...names: string[]) => names.map((name) => DEMO_PREFIX + name);

/** Dearer than the fleet, so it is called on only when the fleet cannot keep up. */
export const DEMO_CARRIER: CarrierInput & { id: string } = {
  id: `${DEMO_PREFIX}straits-tankers`,
  name: "Straits Tankers",
  email: "jobs@straits-tankers.example",
  perLitre: 0.03,
  minimum: 280,
  zones: [
    { name: "North", stations: zone("woodlands", "kranji"), price: 150 },
    { name: "East", stations: zone("loyang"), price: 180 },
  ],
};

/** It helped on past days. It is not in use now, so that tomorrow's shortage is there to be seen. */
export const carriersPart: DemoPart = {
  async load(tx) {
    await saveCarrier({ ...DEMO_CARRIER, inService: false }, DEMO_AUTHOR, tx);
  },
  async clear(tx) {
    await tx.carrier.deleteMany({ where: { id: { startsWith: DEMO_PREFIX } } });
  },
};
