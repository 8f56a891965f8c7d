import { exec } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { parsePlan } from "../../lib/domain/model/problem";
import { planOfSolution } from "../../lib/files/vrplib/plan";
import { readSolution } from "../../lib/files/vrplib/solution";
import { problemOf } from "./instances";
import { type Measurement, type Trial, verdictOn } from "./trial";

export const PEER_HELP = `
In --peer, these are filled in, already quoted for the shell:
  {file}     the instance
  {out}      where to write a VRPLIB solution or a JSON plan; without it, standard output is read
  {seconds}  {seed}
  {round}    nearest, none or dimacs
  {rounded}  1 for nearest, or else 0
For example: --peer 'hgs {file} {out} -t {seconds} -seed {seed} -round {rounded}'`;

const quoted = (word: string | number) => `'${String(word).replaceAll("'", `'\\''`)}'`;
/** A peer that ignores its time limit is given up. */
const patienceMs = (seconds: number) => 1000 * (3 * seconds + 60);

/** Runs another solver on a trial. Its plan goes before the same evaluator as ours, whatever cost it claims. */
export async function measurePeer(command: string, { instance, seconds = 0, seed }: Trial): Promise<Measurement> {
  const folder = mkdtempSync(join(tmpdir(), "ullage-peer-"));
  try {
    const problem = problemOf(instance);
    const file = typeof instance.source === "string" ? instance.source : join(folder, "problem.json");
    if (file !== instance.source) writeFileSync(file, JSON.stringify(problem));
    const { round = "nearest" } = instance;
    const out = join(folder, file.endsWith(".json") ? "plan.json" : "plan.sol");
    const words = { file, out, seconds, seed, round, rounded: round === "nearest" ? 1 : 0 };
    const filled = command.replace(/\{(file|out|seconds|seed|round|rounded)\}/g, (_, name: keyof typeof words) =>
      quoted(words[name]),
    );

    const startedAt = Date.now();
    const { stdout } = await promisify(exec)(filled, { timeout: patienceMs(seconds), maxBuffer: 2 ** 30 });
    const wallSeconds = (Date.now() - startedAt) / 1000;
    const answer = command.includes("{out}") ? readFileSync(out, "utf8") : stdout;
    const isJson = problem.kind !== "fuel" || answer.trimStart().startsWith("{");
    const plan = isJson ? parsePlan(JSON.parse(answer)) : planOfSolution(problem, readSolution(answer));
    return { ...verdictOn(problem, plan), wallSeconds };
  } catch (error) {
    return { fault: error instanceof Error ? error.message : String(error) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
