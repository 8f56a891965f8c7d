import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// Valhalla's package is optional, so it is never imported: all else must build and run without it.

const PACKAGE = "@valhallajs/valhallajs";
const PLATFORMS = ["linux/x64", "linux/arm64", "darwin/arm64"];
const platform = `${process.platform}/${process.arch}`;
const require = createRequire(import.meta.url);

function packageFolder(): string | undefined {
  try {
    return dirname(require.resolve(PACKAGE));
  } catch {
    return undefined;
  }
}

export const engineProgram = (name: string) => join(packageFolder() ?? "", platform, name);

/** Alpine's C library cannot run the package's programs. */
const hasMusl = () =>
  ["x86_64", "aarch64"].some((arch) => existsSync(`/lib/ld-musl-${arch}.so.1`)) && existsSync("/etc/alpine-release");

/** Nothing, where the engine can run. */
export function whyNoEngine(): string | undefined {
  if (!PLATFORMS.includes(platform) || hasMusl()) {
    const here = hasMusl() ? "Alpine Linux" : platform;
    return `The routing engine is made for Linux with glibc and for Macs with Apple silicon, and this server is ${here}.`;
  }
  if (packageFolder()) return undefined;
  return `The routing engine is not installed. It is the optional package ${PACKAGE}: install Ullage again, with optional packages.`;
}

/** A graph can be read only by the release that built it. */
export function engineVersion(): string {
  return whyNoEngine() ? "none" : require(join(packageFolder() ?? "", "package.json")).version;
}

export type Actor = Record<"matrix" | "route", (request: unknown) => Promise<unknown>>;

/** Only for a child process: the engine cannot be cancelled, and crashes a process that loads it on two threads. */
export const loadActor = (config: object): Actor => new (require(PACKAGE).Actor)(config);
