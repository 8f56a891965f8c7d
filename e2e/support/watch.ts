import type { BrowserContext } from "@playwright/test";

const LOOPBACK = new Set(["127.0.0.1", "localhost", "[::1]"]);
const PLAIN_TILE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#e6e9e4"/></svg>';

export type Tiles = "plain" | "unreachable";

/** Keeps a browser on this machine, and adds to `faults` whatever goes wrong in its pages. */
export async function watch(context: BrowserContext, tiles: Tiles, faults: string[]): Promise<void> {
  const isOutside = (url: URL) => url.protocol.startsWith("http") && !LOOPBACK.has(url.hostname);
  await context.route(isOutside, (route) => {
    const request = route.request();
    const isTile = request.resourceType() === "image" && /\/\d+\/\d+\/\d+/.test(request.url());
    if (isTile && tiles === "plain") return route.fulfill({ contentType: "image/svg+xml", body: PLAIN_TILE });
    if (!isTile) faults.push(`A request tried to leave the machine: ${request.url()}`);
    return route.abort();
  });

  context.on("weberror", (error) => faults.push(`Uncaught: ${error.error().stack}`));
  context.on("console", (message) => {
    const { url } = message.location();
    const isLostTile = URL.canParse(url) && isOutside(new URL(url));
    if (message.type() === "error" && !isLostTile) faults.push(`${message.text()} (${url})`);
  });
}
