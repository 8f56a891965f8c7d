import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The library's exports, types among them, and each command's arguments, flags and their choices.
 * @param {string} checkout
 */
export function interfaceOf(checkout) {
  const lists = readFileSync(join(checkout, "lib/index.ts"), "utf8").matchAll(/^export (?:type )?\{([^}]+)\}/gm);
  const exports = [...lists].flatMap(([, names]) => names.match(/\w+(?=\s*(,|$))/g) ?? []).sort();
  return { exports, commands: commandsBelow(join(checkout, "bin/ullage.js"), []) };
}

/**
 * @param {string} ullage
 * @param {string[]} words
 * @returns {Record<string, string[]>}
 */
function commandsBelow(ullage, words) {
  const help = execFileSync(process.execPath, [ullage, ...words, "--help"], { encoding: "utf8" });
  const [own, below = ""] = help.split(/^Commands:$/m);
  const needs = `needs ${own.split("\n")[0].match(/<[\w.-]+>/g)?.length ?? 0} arguments`;
  const flags = own.match(/(?<=^ {2}(-\w, )?)--[\w-]+( [<[])?/gm) ?? [];
  const choices = [...own.matchAll(/choices:([^)]+)/g)].flatMap(([, list]) => list.match(/"[^"]+"/g) ?? []);
  const names = (below.match(/(?<=^ {2})[\w-]+/gm) ?? []).filter((name) => name !== "help");
  return Object.assign(
    { [["ullage", ...words].join(" ")]: [needs, ...flags, ...choices] },
    ...names.map((name) => commandsBelow(ullage, [...words, name])),
  );
}
