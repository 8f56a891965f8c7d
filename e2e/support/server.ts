import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export type Server = { url: string; pid: number; output: string[]; stop(signal?: NodeJS.Signals): Promise<void> };

/** Runs `ullage start` on a free port, and waits until it prints its address. */
export async function startServer(args: string[], env: Record<string, string> = {}): Promise<Server> {
  const child = spawn(process.execPath, ["bin/ullage.js", "start", "--port", "0", ...args], {
    env: { ...process.env, DATABASE_URL: "", ULLAGE_LOG: "warn", ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const output: string[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on("line", (line) => {
      output.push(line);
      const address = line.match(/running at (\S+)/);
      if (address) resolve(address[1]);
    });
    exited.then(([code]) => reject(new Error(`The server exited with ${code} before it was ready.`)));
  });
  return {
    url,
    output,
    pid: child.pid as number,
    async stop(signal = "SIGINT") {
      child.kill(signal);
      await exited;
    },
  };
}
