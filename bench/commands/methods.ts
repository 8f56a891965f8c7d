import { readFileSync, writeFileSync } from "node:fs";
import { type Command, Option } from "commander";
import { numberFrom } from "../../lib/cli/numbers";
import { proofs, table3 } from "../methods/kaabachi";
import { weightSettings } from "../methods/lin";
import { paddedGains } from "../methods/rudy";
import { singaporeFleets } from "../methods/singapore";
import { createStudy } from "../methods/study";
import { machine } from "../table";

const PARTS = { cmt: table3, singapore: singaporeFleets, rudy: paddedGains, lin: weightSettings, exact: proofs };

interface Flags {
  only?: string[];
  time: number;
  into?: string;
}

export function register(command: Command): void {
  command
    .description("Puts each paper's results, our version of its method, and the engine side by side.")
    .argument("[folder]", "the CMT instances; without it, Kaabachi's Table 3 is left out")
    .addOption(new Option("--only <parts...>", "only these tables").choices(Object.keys(PARTS)))
    .option("--time <factor>", "multiply every time limit by this", numberFrom(0.001, 100), 1)
    .option("--into <file>", "also put the tables between their marks in this page, such as docs/methods.md")
    .action(compareMethods);
}

async function compareMethods(folder: string | undefined, { only, time, into }: Flags): Promise<void> {
  const study = createStudy(time, folder);
  const show = (name: string, text: string) => {
    console.log(`## ${name}\n\n${text}\n`);
    if (!into) return;
    const marked = new RegExp(`(<!-- bench: ${name} -->)[^]*?(<!-- end -->)`);
    writeFileSync(
      into,
      readFileSync(into, "utf8").replace(marked, (_, start, end) => `${start}\n\n${text}\n\n${end}`),
    );
  };

  const ran: string[] = [];
  for (const [name, measure] of Object.entries(PARTS)) {
    const table = only?.includes(name) === false ? undefined : await measure(study);
    if (!table) continue;
    show(name, table);
    ran.push(name);
  }
  const scope = ran.length === Object.keys(PARTS).length ? "every row" : `every row of ${ran.join(", ")}`;
  const verdict =
    study.defeats.length === 0
      ? `The engine is at least as good as the methods on ${scope}.`
      : `The engine is beaten here:\n\n${study.defeats.map((defeat) => `- ${defeat}`).join("\n")}`;
  show(
    "verdict",
    `Measured on one core with seed 1${time === 1 ? "" : `, and ${time} of the stated times`}: ${machine()}. ${verdict}`,
  );
}
