import pino from "pino";

/** One JSON object a line, on standard error. `ULLAGE_LOG` sets the level. */
export const log = pino(
  {
    level: process.env.ULLAGE_LOG ?? "info",
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  process.stderr,
);
