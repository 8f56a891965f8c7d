import type { Command } from "commander";
import { countText } from "../domain/model/words";
import { checkBackup, restore } from "../server/backup/restore";
import { type DatabaseOptions, withPostgres } from "../server/db/open";
import { dataOption } from "./data-option";

export function registerRestore(program: Command): void {
  program
    .command("restore")
    .description("check a backup, and load all of it or nothing")
    .argument("<file>")
    .option("--replace", "overwrite the data that is there")
    .option("--check", "only check the file")
    .addOption(dataOption())
    .action(async (file: string, options: DatabaseOptions & { replace?: boolean; check?: boolean }) => {
      const backup = await checkBackup(file);
      const contents = `${countText(backup.rows, "row")}, backed up at ${backup.header.createdAt}`;
      if (options.check) return console.log(`${file} is intact: ${contents}.`);
      await withPostgres(options, (url) => restore(url, backup, { replace: options.replace }));
      console.log(`Restored ${contents}.`);
    });
}
