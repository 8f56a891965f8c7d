import { type Command, InvalidArgumentError, Option } from "commander";
import { parseClock } from "../domain/model/clock";
import { METHODS, type Settings } from "../engine/solve/options";
import { ROUNDINGS } from "../files/vrplib/travel";
import { MOST_SECONDS, MOST_THREADS, numberFrom, wholeNumberFrom } from "./numbers";
import type { SolveFlags } from "./solve-file";

function clockTime(text: string): number {
  const minutes = parseClock(text);
  if (minutes === undefined) throw new InvalidArgumentError("It must be a clock time, such as 13:30.");
  return minutes;
}

function addSetting(text: string, settings: Settings = {}): Settings {
  const [, name, value] = text.match(/^(\w+)=(.+)$/) ?? [];
  if (!name) throw new InvalidArgumentError("It must be a name and a value, such as population=50.");
  if (value === "true" || value === "false") return { ...settings, [name]: value === "true" };
  return { ...settings, [name]: Number.isNaN(Number(value)) ? value : Number(value) };
}

export function registerSolve(program: Command): void {
  program
    .command("solve")
    .description("plan a day from a problem file, JSON or VRPLIB")
    .argument("<file>", "the problem")
    .option("--seconds <s>", "how long to search, set-up included (default: 10)", numberFrom(0, MOST_SECONDS))
    .option("--iterations <n>", "search for this many steps instead, repeatably", wholeNumberFrom(0, 1e12))
    .option("--seed <n>", "another seed gives another search (default: 1)", wholeNumberFrom(-(2 ** 31), 2 ** 32))
    .option(
      "--threads <n>",
      "searches side by side (default: all cores; 1 with --iterations)",
      wholeNumberFrom(1, MOST_THREADS),
    )
    .option("--out <file>", "write here, not to standard output; .sol gets VRPLIB's solution format")
    .addOption(
      new Option("--round <how>", "how a VRPLIB file's distances are rounded (default: nearest)").choices(ROUNDINGS),
    )
    .addOption(
      new Option("--front <against>", "write the non-dominated plans for cost against this").choices([
        "trucks",
        "trips",
        "satisfaction",
      ]),
    )
    .addOption(new Option("--method <name>", "how to search (default: auto)").choices(METHODS))
    .option("--set <name=value>", "one of the method's own parameters; may be repeated", addSetting)
    .option("--from <plan>", "improve this plan file, and keep its locks")
    .option("--not-before <hh:mm>", "plan nothing before this time of day", clockTime)
    .option("--quiet", "print no progress")
    .action(async (file: string, flags: SolveFlags) => {
      const { solveFile } = await import("./solve-file");
      await solveFile(file, flags);
    });
}
