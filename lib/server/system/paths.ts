import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of our package.json, whether this runs from its source or from the bundle. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

export function isCheckout(): boolean {
  return existsSync(join(packageRoot(), "lib", "cli", "main.ts"));
}

/** Where the embedded database lives. An installed package keeps it outside itself, where an upgrade cannot harm it. */
export function dataFolder(chosen = process.env.ULLAGE_DATA): string {
  if (chosen) return resolve(chosen);
  if (isCheckout()) return join(packageRoot(), ".data");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Ullage");
  if (process.platform === "win32") return join(process.env.LOCALAPPDATA || homedir(), "Ullage");
  return join(process.env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "ullage");
}

/** Without the relative ones, through which any folder that a command is run in could supply a program. */
export function foldersOnPath(): string[] {
  return (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
}
