import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as engineModule from "@prisma/schema-engine-wasm/schema_engine_bg";
import { root } from "../bin/prepare/project.js";

const SCHEMA = join(root, "prisma", "schema");

/** The package leaves loading its WebAssembly to a bundler. */
function loadEngine() {
  const wasm = readFileSync(join(root, "node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm"));
  const glue = /** @type {WebAssembly.ModuleImports} */ (/** @type {unknown} */ (engineModule));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(wasm), { "./schema_engine_bg.js": glue });
  /** @type {(wasm: unknown) => void} */ (glue.__wbg_set_wasm)(exports);
  /** @type {() => void} */ (exports.__wbindgen_start)();
  return /** @type {typeof import("@prisma/schema-engine-wasm").SchemaEngine} */ (glue.SchemaEngine);
}

export function schemaFiles() {
  return readdirSync(SCHEMA).map((path) => ({ path, content: readFileSync(join(SCHEMA, path), "utf8") }));
}

/** The SQL with which Prisma would make the whole schema from nothing. */
export async function schemaSql() {
  const files = schemaFiles();
  // Comparing with an empty schema asks nothing of a database, but the engine wants to be handed one.
  const answer = (/** @type {unknown} */ value) => Promise.resolve({ ok: true, value });
  const identity = { provider: "postgres", adapterName: "none", errorRegistry: { consumeError() {} } };
  const connection = {
    ...identity,
    queryRaw: () => answer({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: () => answer(0),
    executeScript: () => answer(undefined),
    startTransaction: () => answer(undefined),
    dispose: () => answer(undefined),
    getConnectionInfo: () => ({ ok: true, value: { schemaName: "public", supportsRelationJoins: true } }),
  };
  const adapter = { ...identity, connect: () => answer(connection), connectToShadowDb: () => answer(connection) };
  const engine = await loadEngine().new(
    { datamodels: files.map(({ path, content }) => [path, content]) },
    () => {},
    adapter,
  );
  const { stdout } = await engine.diff({
    from: { tag: "empty" },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout ?? "";
}
