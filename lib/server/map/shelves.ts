import { appendFileSync, mkdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";

const MOST_HELD_CHARACTERS = 16_000_000;

/** Sorts records into many small files as they come, a line of JSON each, so that a large map is never held whole. */
export class Shelves {
  private readonly held = new Map<string, string[]>();
  private characters = 0;

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  put(shelf: string, record: unknown): void {
    const line = `${JSON.stringify(record)}\n`;
    if (!this.held.get(shelf)?.push(line)) this.held.set(shelf, [line]);
    this.characters += line.length;
    if (this.characters > MOST_HELD_CHARACTERS) this.flush();
  }

  flush(): void {
    for (const [shelf, lines] of this.held) appendFileSync(join(this.folder, shelf), lines.join(""));
    this.held.clear();
    this.characters = 0;
  }
}

/** A shelf on which nothing was put is empty. */
export async function readShelf<Record>(folder: string, shelf: string): Promise<Record[]> {
  const text = await readFile(join(folder, shelf), "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return "";
    throw error;
  });
  return JSON.parse(`[${text.trimEnd().replaceAll("\n", ",")}]`);
}
