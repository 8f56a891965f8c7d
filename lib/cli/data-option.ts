import { Option } from "commander";

/** For every command that opens the database. */
export function dataOption(): Option {
  return new Option("--data <folder>", "where maps are built, and the embedded Postgres keeps its files");
}
