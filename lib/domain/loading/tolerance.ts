/** Rounding error that the engine forgives in litres, kilograms, kilometres and minutes. The evaluator forgives more. */
export const TOLERANCE = 1e-6;

/** A drop smaller than this is rounding error, not a delivery. */
export const LEAST_LITRES = 1e-5;
