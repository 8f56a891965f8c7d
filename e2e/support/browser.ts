import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium, type LaunchOptions } from "@playwright/test";
import { foldersOnPath } from "../../lib/server/system/paths";

/** The headless shell comes first: it is the same browser without its windows, and opens a page sooner. */
const ON_PATH = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

/** No name but loopback's resolves, so not even the browser's own background requests leave the machine. */
const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"];

/** CHROMIUM_PATH; or an installed browser; or the Chromium that comes with our dependencies; or, last, a download. */
export async function findBrowser(): Promise<LaunchOptions> {
  const executablePath = process.env.CHROMIUM_PATH || installedBrowser();
  if (executablePath) return { args, executablePath };
  if (process.platform === "linux" && process.arch === "x64") return unpackBundledBrowser();

  execFileSync(process.execPath, ["node_modules/@playwright/test/cli.js", "install", "chromium"], { stdio: "inherit" });
  return { args };
}

function installedBrowser(): string | undefined {
  const onPath = ON_PATH.flatMap((name) => foldersOnPath().map((folder) => join(folder, name)));
  // Ubuntu's chromium-browser may be no more than a script that says how to install one.
  const works = (path: string) => existsSync(path) && (process.platform !== "linux" || starts(path));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(works);
}

async function unpackBundledBrowser(): Promise<LaunchOptions> {
  const { default: bundled } = await import("@sparticuz/chromium");
  // It unpacks into the temporary folder, for its owner alone, so each user needs a folder of their own.
  const usual = tmpdir();
  const folder = join(usual, `ullage-chromium-${userInfo().uid}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  process.env.TMPDIR = folder;
  try {
    const executablePath = await bundled.executablePath();
    if (starts(executablePath) && existsSync("/etc/fonts")) return { args, executablePath };
    // A bare system lacks the libraries and fonts, which the package also brings.
    const archive = readFileSync("node_modules/@sparticuz/chromium/bin/al2023.tar.br");
    execFileSync("tar", ["-x", "-C", folder], { input: brotliDecompressSync(archive) });
    const env = { ...process.env, TMPDIR: usual, LD_LIBRARY_PATH: join(folder, "lib") };
    return { args, executablePath, env: { ...env, FONTCONFIG_PATH: join(folder, "fonts") } };
  } finally {
    process.env.TMPDIR = usual;
  }
}

function starts(executablePath: string): boolean {
  try {
    execFileSync(executablePath, ["--version"], { stdio: "ignore" });
    return true;
  } catch {
    return false;
  }
}
