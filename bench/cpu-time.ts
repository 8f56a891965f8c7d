import { existsSync, readdirSync, readFileSync } from "node:fs";
import { db } from "../lib/server/db/client";

const TICKS_PER_SECOND = 100;

function statOf(pid: string | number) {
  try {
    // After the name: state, parent, and from the twelfth on the ticks of the process and of its ended children.
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").map(Number);
    return { pid: Number(pid), parent: fields[1], ticks: fields[11] + fields[12] + fields[13] + fields[14] };
  } catch {
    return undefined;
  }
}

/** Reads the CPU seconds of this process and its own Postgres together, which a busy machine distorts little. Linux only. */
export async function cpuClock(): Promise<(() => number) | undefined> {
  if (!existsSync("/proc/self/stat")) return undefined;
  const [{ pid }] = await db().$queryRaw<{ pid: number }[]>`SELECT pg_backend_pid() AS pid`;
  const postgres = statOf(pid)?.parent;
  return () => {
    const all = readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) && statOf(name)) || []);
    const ours = all.filter(({ pid, parent }) => pid === process.pid || pid === postgres || parent === postgres);
    return ours.reduce((total, { ticks }) => total + ticks, 0) / TICKS_PER_SECOND;
  };
}
