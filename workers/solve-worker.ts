import { serveSearches } from "../lib/engine/solve/serve";

const serve = serveSearches((message) => self.postMessage(message));
self.addEventListener("message", (event) => serve(event.data));
