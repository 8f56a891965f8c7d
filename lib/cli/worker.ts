import { availableParallelism, constants, getPriority, setPriority } from "node:os";
import type { Command } from "commander";
import { countText } from "../domain/model/words";
import { spawnThread } from "../engine/solve/threads";
import { type DatabaseOptions, withDatabase } from "../server/db/open";
import { runWorker } from "../server/jobs/worker";
import { stopRequests } from "../server/system/shutdown";
import { dataOption } from "./data-option";
import { wholeNumberFrom } from "./numbers";

export function registerWorker(program: Command): void {
  program
    .command("worker")
    .description("solve the jobs that are put on the server")
    .option("--threads <number>", "how many searches to run at once", wholeNumberFrom(1, 256), availableParallelism())
    .addOption(dataOption())
    .action(async ({ threads, ...database }: DatabaseOptions & { threads: number }) => {
      // On a machine that it shares with a web server, people come first.
      setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
      const stop = stopRequests();
      await withDatabase(database, () => {
        console.log(`The worker is taking jobs, on ${countText(threads, "thread")}.`);
        return runWorker(threads, spawnThread, stop);
      });
    });
}
