import { parentPort } from "node:worker_threads";
import { serveSearches } from "../lib/engine/solve/serve";

parentPort?.on(
  "message",
  serveSearches((message) => parentPort?.postMessage(message)),
);
