import { spawnSync } from "node:child_process";
import { lchownSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "../../system/setup-error";

/** The user that Postgres runs as. It is empty, for ourselves, unless we are root: Postgres refuses to run as root. */
export type Account = { uid?: number; gid?: number };

export function postgresAccount(): Account {
  if (process.getuid?.() !== 0) return {};
  for (const name of ["postgres", "nobody"]) {
    const [uid, gid] = ["-u", "-g"].map((flag) => Number(spawnSync("id", [flag, name], { encoding: "utf8" }).stdout));
    if (uid > 0) return { uid, gid };
  }
  throw new SetupError('Postgres cannot run as root, and there is no user "postgres" or "nobody" to run it as.');
}

export function canReach(account: Account, path: string): boolean {
  return account.uid === undefined || spawnSync("test", ["-r", path], { ...account, cwd: "/" }).status === 0;
}

/** Gives a folder and all in it to the account. The folder itself goes last, so an interrupted handover is resumed. */
export function handOver(folder: string, { uid, gid }: Account): void {
  if (uid === undefined || gid === undefined || statSync(folder).uid === uid) return;
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }))
    lchownSync(join(folder, path), uid, gid);
  lchownSync(folder, uid, gid);
}
