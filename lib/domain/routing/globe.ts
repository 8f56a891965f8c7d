// Math.sin and its kin differ in their last digit between JavaScript engines, which is enough to break a tie the
// other way. Sums, products and square roots are the same everywhere, so these series keep a seeded run repeatable.

const EARTH_DIAMETER_KM = 2 * 6371.0088;
const RADIANS = Math.PI / 180;

/** The Taylor series of sine (from power 1) or cosine (from power 0), for angles up to half a turn. */
function series(angle: number, firstPower: 0 | 1): number {
  let term = firstPower === 1 ? angle : 1;
  let total = term;
  for (let power = firstPower + 2; power < 34; power += 2) {
    term *= (-angle * angle) / (power * (power - 1));
    total += term;
  }
  return total;
}

function arcsine(sine: number): number {
  if (sine > 0.5) return Math.PI / 2 - 2 * arcsine(Math.sqrt(Math.max(0, 1 - sine) / 2));
  let total = sine;
  for (let term = sine, odd = 1; term > 1e-17; odd += 2) {
    term *= (sine * sine * odd * odd) / ((odd + 1) * (odd + 2));
    total += term;
  }
  return total;
}

/** A position as a point in space, in km from the middle of the earth. */
export function pointOnGlobe(lat: number, lon: number): [number, number, number] {
  const radius = EARTH_DIAMETER_KM / 2;
  const fromAxis = radius * series(lat * RADIANS, 0);
  return [fromAxis * series(lon * RADIANS, 0), fromAxis * series(lon * RADIANS, 1), radius * series(lat * RADIANS, 1)];
}

/** The great circle between two points on the globe, from the straight line through it. */
export function arcKm(chordKm: number): number {
  return EARTH_DIAMETER_KM * arcsine(chordKm / EARTH_DIAMETER_KM);
}
