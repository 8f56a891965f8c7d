import type { Command } from "commander";
import { countText } from "../domain/model/words";
import { backUp } from "../server/backup/back-up";
import { checkReplaceable } from "../server/backup/file";
import { type DatabaseOptions, withPostgres } from "../server/db/open";
import { dataOption } from "./data-option";

export function registerBackup(program: Command): void {
  program
    .command("backup")
    .description("write all the data to one file; the console may be running")
    .argument("[file]", "default: ullage-<date and time>.backup")
    .option("--force", "replace the file even if it is not a backup")
    .addOption(dataOption())
    .action(async (file: string | undefined, options: DatabaseOptions & { force?: boolean }) => {
      const path = file ?? `ullage-${new Date().toISOString().replace(/:|\.\d+/g, "")}.backup`;
      if (!options.force) await checkReplaceable(path);
      const rows = await withPostgres(options, (url) => backUp(url, path));
      console.error(`Backed up ${countText(rows, "row")} to`);
      console.log(path);
    });
}
