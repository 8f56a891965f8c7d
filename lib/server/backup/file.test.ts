import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { checkReplaceable } from "./file";

const folder = mkdtempSync(join(tmpdir(), "ullage-backup-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a backup may replace an earlier one or an empty file, and nothing else", async () => {
  const path = join(folder, "file");
  await checkReplaceable(path);
  await checkReplaceable("prisma/fixtures/0.1.0.backup");
  writeFileSync(path, "");
  await checkReplaceable(path);
  for (const content of ["Station,Litres", gzipSync("Station,Litres")]) {
    writeFileSync(path, content);
    await expect(checkReplaceable(path)).rejects.toThrow("is not a backup");
  }
});
