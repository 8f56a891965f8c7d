import { writeFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { numberFrom, wholeNumberFrom } from "../../lib/cli/numbers";
import { InputError } from "../../lib/domain/model/input-error";
import { LIMITS } from "../../lib/domain/model/limits";
import { METHODS, type Method } from "../../lib/engine/solve/options";
import { ROUNDINGS } from "../../lib/files/vrplib/travel";
import { type Convention, generatedInstance, instancesAt } from "../solver/instances";
import { measurePeer, PEER_HELP } from "../solver/peer";
import { plotOf } from "../solver/plot";
import { reportOn } from "../solver/report";
import { measureApart, measureHere, type Result, type Trial } from "../solver/trial";
import { cell, machine } from "../table";

interface Flags extends Convention {
  seconds?: number[];
  iterations?: number;
  seeds: number;
  threads: number;
  jobs: number;
  orders: number[];
  supply: number[];
  method?: Method;
  warm?: boolean;
  only?: string;
  peer?: string;
  peerName: string;
  json?: string;
  plot?: string;
  trial?: string;
}

const DEFAULT_SECONDS = 10;
const listOf = (read: (text: string) => number) => (text: string) => text.split(",").map(read);

export function register(command: Command): void {
  command
    .description("Solves instances over several seeds, and has the evaluator check every plan.")
    .argument("[paths...]", "folders or files of VRPLIB or JSON problems; without any, generated fuel days")
    .option(
      "--seconds <list>",
      "time for each run, or several as 1,3,10 (default: index.json's, or 10)",
      listOf(numberFrom(0.01, 86_400)),
    )
    .addOption(
      new Option("--iterations <n>", "a repeatable budget")
        .argParser(wholeNumberFrom(1, 1e12))
        .conflicts(["seconds", "peer"]),
    )
    .option("--seeds <n>", "runs of each instance, with seeds from 1", wholeNumberFrom(1, 1000), 3)
    .option("--threads <n>", "threads in each of our runs", wholeNumberFrom(1, 256), 1)
    .option("--warm", "let the threads compile the search first, as the console does")
    .option("--jobs <n>", "runs side by side", wholeNumberFrom(1, 256), 1)
    .option(
      "--orders <list>",
      "sizes of the generated days",
      listOf(wholeNumberFrom(1, LIMITS.orders)),
      [60, 300, 2000],
    )
    .option(
      "--supply <list>",
      "also generate each size with terminals, drivers and safe loads, and allocations of so many times the orders",
      listOf(numberFrom(0.01, 100)),
      [],
    )
    .addOption(new Option("--method <name>", "how to search").choices(METHODS))
    .option("--only <list>", "only instances whose name holds one of these, as n101,n502")
    .addOption(new Option("--round <how>", "by default, worked out from each best known solution").choices(ROUNDINGS))
    .option("--unit <n>", "what published costs are divided by; worked out likewise", numberFrom(1e-9, 1e9))
    .option("--peer <command>", "also run this solver, with the same time and seeds")
    .option("--peer-name <name>", "what the plot calls it", "Peer")
    .option("--json <file>", "write every run's figures")
    .option("--plot <file>", "write an SVG of gap against time")
    .addOption(new Option("--trial <json>").hideHelp())
    .addHelpText("after", PEER_HELP)
    .action(async (paths: string[], flags: Flags) => {
      if (flags.trial) console.log(JSON.stringify(await measureHere(JSON.parse(flags.trial))));
      else await benchmark(paths, flags);
    });
}

function trialsOf(paths: string[], flags: Flags): Trial[] {
  const { iterations, threads, method, warm, only = "" } = flags;
  const all =
    paths.length > 0
      ? paths.flatMap((path) => instancesAt(path, flags))
      : [undefined, ...flags.supply].flatMap((supply) =>
          flags.orders.map((orders) => generatedInstance(orders, supply)),
        );
  const instances = all.filter(({ name }) => only.split(",").some((part) => name.includes(part)));
  if (instances.length === 0) throw new InputError(`No instance's name holds "${only}".`);
  const trials: Trial[] = [];
  for (const asked of flags.seconds ?? [undefined]) {
    for (const instance of instances) {
      const seconds = iterations ? undefined : (asked ?? instance.seconds ?? DEFAULT_SECONDS);
      for (let seed = 1; seed <= flags.seeds; seed++) {
        trials.push({ instance, solver: "ullage", seconds, iterations, seed, threads, method, warm });
        if (flags.peer) trials.push({ instance, solver: "peer", seconds, seed, threads: 1 });
      }
    }
  }
  return trials;
}

async function benchmark(paths: string[], flags: Flags): Promise<void> {
  const trials = trialsOf(paths, flags);
  const results = new Array<Result>(trials.length);
  const queue = trials.entries();
  const work = async () => {
    for (const [index, trial] of queue) {
      const measured =
        flags.peer && trial.solver === "peer" ? await measurePeer(flags.peer, trial) : await measureApart(trial);
      const { best, name } = trial.instance;
      const gapPercent = best && measured.cost !== undefined ? 100 * (measured.cost / best - 1) : undefined;
      results[index] = { ...trial, ...measured, gapPercent };
      const outcome = measured.fault ?? `${cell(measured.cost, 2)}, gap ${cell(gapPercent, 2, "%")}`;
      console.error(`${index + 1}/${trials.length} ${trial.solver}, ${name}, seed ${trial.seed}: ${outcome}`);
    }
  };
  await Promise.all(Array.from({ length: flags.jobs }, work));

  console.log(reportOn(results, (flags.seconds?.length ?? 0) > 1));
  const roundings = [...new Set(trials.flatMap(({ instance }) => instance.round ?? []))];
  const method = `Seeds: ${flags.seeds}. Threads: ${flags.threads}. Runs side by side: ${flags.jobs}.`;
  console.log(`\n${method}${roundings.length > 0 ? ` Rounding: ${roundings.join(", ")}.` : ""} ${machine()}.`);
  if (flags.json) writeFileSync(flags.json, `${JSON.stringify({ machine: machine(), results }, null, 1)}\n`);
  if (flags.plot) writeFileSync(flags.plot, plotOf(results, flags.peerName));

  const failed = results.filter(({ fault }) => fault);
  for (const { solver, instance, seed, fault } of failed)
    console.log(`No valid plan from ${solver} on ${instance.name}, seed ${seed}: ${fault}`);
  if (failed.some(({ solver }) => solver === "ullage")) process.exitCode = 1;
}
