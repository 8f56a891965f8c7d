import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersOnPath } from "../../system/paths";
import type { Account } from "./account";
import { bundledPrograms } from "./bundled";

export type Binaries = { initdb: string; postgres: string; pgCtl: string };

/** A data folder opens only under the major version that made it. */
const MAJOR_VERSION = 17;
/** Debian, Red Hat and Homebrew keep each version's programs off the PATH. */
const USUAL_PLACES = [
  `/usr/lib/postgresql/${MAJOR_VERSION}/bin`,
  `/usr/pgsql-${MAJOR_VERSION}/bin`,
  `/opt/homebrew/opt/postgresql@${MAJOR_VERSION}/bin`,
  `/usr/local/opt/postgresql@${MAJOR_VERSION}/bin`,
];
/** Our databases sort names with ICU, which a build may lack. One that has it calls this function. */
const ICU_FUNCTION = "ucol_open";

/** The machine's own Postgres if it suits, and otherwise the one that comes with our dependencies. */
export function postgresBinaries(account: Account, folders = [...foldersOnPath(), ...USUAL_PLACES]): Binaries {
  return folders.map(programsIn).find((found) => suits(found, account)) ?? programsIn(bundledPrograms(account));
}

function programsIn(folder: string): Binaries {
  const program = (name: string) => join(folder, process.platform === "win32" ? `${name}.exe` : name);
  return { initdb: program("initdb"), postgres: program("postgres"), pgCtl: program("pg_ctl") };
}

function suits(programs: Binaries, account: Account): boolean {
  if (!Object.values(programs).every(existsSync)) return false;
  // Asked as the account, which may not be let into the folder.
  const { stdout } = spawnSync(programs.postgres, ["--version"], { ...account, cwd: "/", encoding: "utf8" });
  return (
    Boolean(stdout?.includes(`(PostgreSQL) ${MAJOR_VERSION}.`)) &&
    readFileSync(programs.postgres).includes(ICU_FUNCTION)
  );
}
