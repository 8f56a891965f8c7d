import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { isRunning } from "../../system/lock.js";
import { SetupError } from "../../system/setup-error";
import { canReach, handOver, postgresAccount } from "./account";
import { postgresBinaries } from "./binaries";

const USER = "ullage";

/** The files and processes of the Postgres cluster in one data folder. */
export class Cluster {
  private readonly files: string;
  private readonly passwordFile: string;
  private readonly logFile: string;
  private readonly account = postgresAccount();
  private readonly binaries = postgresBinaries(this.account);

  /** A cluster that is not `durable` never waits for the disk. That is for tests. */
  constructor(
    folder: string,
    private readonly durable: boolean,
  ) {
    this.files = join(folder, "postgres");
    this.passwordFile = join(folder, "postgres-password");
    this.logFile = join(folder, "postgres.log");
  }

  url(port: number): string {
    return `postgresql://${USER}:${readFileSync(this.passwordFile, "utf8").trim()}@127.0.0.1:${port}/postgres`;
  }

  /** Built aside and then renamed, so that a first start that is killed leaves no half-made cluster. */
  createIfMissing(): void {
    if (existsSync(this.files)) return;
    const draft = `${this.files}-new`;
    rmSync(draft, { recursive: true, force: true });
    const files = join(draft, "files");
    mkdirSync(files, { recursive: true, mode: 0o700 });
    const password = randomBytes(24).toString("hex");
    for (const file of [this.passwordFile, join(draft, "password")]) writeFileSync(file, password, { mode: 0o600 });
    handOver(draft, this.account);

    const args = ["-D", this.asSeenByPostgres(files), "-U", USER, "--pwfile=../password", "--auth=scram-sha-256"];
    args.push("--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=und");
    if (!this.durable) args.push("--no-sync");
    const { status, stderr, error } = spawnSync(this.binaries.initdb, args, {
      ...this.processOptions(files),
      encoding: "utf8",
    });
    if (status !== 0)
      throw new SetupError(
        `The embedded Postgres could not be set up: ${error?.message ?? stderr.trim().split("\n")[0]}`,
      );
    renameSync(files, this.files);
    rmSync(draft, { recursive: true });
  }

  /** The server that the cluster's lock file names, if it is alive. */
  runningServer(): { pid: number; port: number } | undefined {
    const [pid, , , port] = readIfThere(join(this.files, "postmaster.pid")).split("\n").map(Number);
    if (!(pid > 0 && port > 0 && isRunning(pid))) return undefined;
    // After a reboot the id may be another program's.
    const command = readIfThere(`/proc/${pid}/cmdline`);
    return command === "" || command.includes(`port=${port}`) ? { pid, port } : undefined;
  }

  /** Starts the server in a process group of its own, so that Ctrl-C reaches us first and we stop things in order. */
  launch(port: number): { hasExited(): boolean } {
    handOver(this.files, this.account);
    chmodSync(this.files, 0o700);
    this.disownLockFile();
    const settings = [`port=${port}`, "listen_addresses=127.0.0.1", "unix_socket_directories=", "timezone=UTC"];
    settings.push("log_min_messages=fatal", "log_min_error_statement=panic", "log_checkpoints=off", "jit=off");
    if (!this.durable) settings.push("fsync=off");
    const args = ["-D", this.asSeenByPostgres(this.files), ...settings.flatMap((setting) => ["-c", setting])];
    const log = openSync(this.logFile, "w", 0o600);
    const child = spawn(this.binaries.postgres, args, {
      ...this.processOptions(this.files),
      detached: true,
      stdio: ["ignore", log, log],
    });
    closeSync(log);
    child.unref();
    let hasExited = false;
    for (const event of ["exit", "error"]) child.on(event, () => (hasExited = true));
    return { hasExited: () => hasExited };
  }

  /** Asks for a fast, clean shutdown. */
  signalStop(pid: number): void {
    if (process.platform === "win32") spawnSync(this.binaries.pgCtl, ["kill", "INT", String(pid)]);
    else process.kill(pid, "SIGINT");
  }

  lastComplaint(): string {
    const lines = readIfThere(this.logFile).trim().split("\n");
    const line = lines.findLast((text) => /FATAL|PANIC/.test(text)) ?? lines.at(-1);
    return `${line?.replace(/^.*(FATAL|PANIC):\s*/, "")} (see ${this.logFile})`;
  }

  /**
   * Postgres takes a zombie, or a stranger with the dead server's id, for a live server. Given our own id, which it
   * trusts as its parent's, it still makes its other check: that no process is left on the old shared memory.
   */
  private disownLockFile(): void {
    const file = join(this.files, "postmaster.pid");
    const text = readIfThere(file);
    if (/^\d+\n/.test(text)) writeFileSync(file, text.replace(/^\d+/, String(process.pid)));
    else rmSync(file, { force: true });
  }

  /** The account may own a folder and yet not be let through those above it. It is started inside, and stays there. */
  private asSeenByPostgres(folder: string): string {
    return process.platform === "linux" && !canReach(this.account, folder) ? "/proc/self/cwd" : folder;
  }

  private processOptions(cwd: string) {
    // Another build of Postgres may open the folder later, and must know the locale and zone that are written in it.
    return { ...this.account, cwd, env: { ...process.env, LC_ALL: "C", TZ: "UTC" }, windowsHide: true };
  }
}

function readIfThere(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}
