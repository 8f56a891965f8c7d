import type { Random } from "../search/random";
import { SETTINGS } from "./settings";

/** How one step puts stations back. They are drawn anew for each, so that steps differ. */
export interface Tactics {
  /** A price on each litre, which makes a station leave room on the trucks for those that come after it. */
  roomPrice: number;
  /** From 0 to 1: how long a stop may be made to wait for the tank to sell, and so take more. */
  patience: number;
  slack: number;
  opening: number;
}

export const PLAIN: Tactics = { roomPrice: 0, patience: 0, slack: 0, opening: 1 };

/** `litreCost` is what the routes cost for each litre that they carry. */
export function drawTactics(random: Random, litreCost: number): Tactics {
  return {
    roomPrice: random.chance(0.4) ? 0 : litreCost * random.next() ** 2,
    patience: random.chance(0.7) ? 0 : Math.min(1, 1.5 * random.next()),
    slack: random.chance(0.3) ? 0 : SETTINGS.mostSlack * random.next(),
    opening: random.chance(0.6) ? 1 : random.next(),
  };
}
