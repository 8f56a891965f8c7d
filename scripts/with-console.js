import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

/**
 * Runs `ullage start` on a free port for as long as `work` takes, and then stops it as Ctrl-C would.
 * @param {string} ullage The path of the command.
 * @param {NodeJS.ProcessEnv} env
 * @param {(address: string) => Promise<void>} work
 */
export async function withConsole(ullage, env, work) {
  const server = spawn(ullage, ["start", "--port", "0"], { env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  try {
    let address;
    for await (const line of createInterface(server.stdout)) {
      address = line.match(/running at (\S+)/)?.[1];
      if (address) break;
    }
    assert.ok(address, "The console prints its address.");
    await work(address);
  } finally {
    server.kill("SIGINT");
    await exited;
  }
  assert.equal(server.exitCode, 0);
}
