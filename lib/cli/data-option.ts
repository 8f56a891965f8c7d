import { Option } from "commander";

/** For every command that opens the database. */
export function dataOption(): Option {
  return new Option("--data <folder>", "where the embedded Postgres keeps its files; unused when DATABASE_URL is set");
}
