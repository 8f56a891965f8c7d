import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import type { AddressInfo } from "node:net";

/** Stands between a phone and the server. Unlike a browser's offline switch, it cuts a service worker off too. */
export async function signalTo(server: string) {
  const signal = { url: "", state: "good" as "good" | "none" | "loses an answer", posts: 0, close: () => {} };
  const relay = createServer((request, response) => {
    const { url = "", method, headers } = request;
    if (signal.state === "none") return void request.socket.destroy();
    const isLost = method === "POST" && signal.state === "loses an answer";
    if (method === "POST") signal.posts++;
    if (isLost) signal.state = "good";
    const onward = forward(new URL(url, server), { method, headers }, (answer) => {
      if (isLost) return void request.socket.destroy();
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    request.pipe(onward.on("error", () => request.socket.destroy()));
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  signal.url = `http://127.0.0.1:${(relay.address() as AddressInfo).port}`;
  signal.close = () => relay.close().closeAllConnections();
  return signal;
}
