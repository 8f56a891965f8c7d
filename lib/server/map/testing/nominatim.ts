import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** A stand-in for Nominatim on loopback, which answers every search with the same places. */
export async function startNominatim(places: object[]) {
  const standIn = {
    address: "",
    status: 200,
    requests: [] as { url: URL; userAgent?: string; at: number }[],
    close: () => new Promise((closed) => server.close(closed).closeAllConnections()),
  };
  const server = createServer(({ url = "", headers }, response) => {
    standIn.requests.push({ url: new URL(url, standIn.address), userAgent: headers["user-agent"], at: Date.now() });
    response.writeHead(standIn.status, { "content-type": "application/json" }).end(JSON.stringify(places));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  standIn.address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return standIn;
}
