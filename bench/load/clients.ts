import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

export type Edit = { order: string; litres: number; milliseconds: number; tries: number };

const RETRY_MS = 100;
const GIVE_UP_MS = 60_000;
/** No order has this many litres to begin with, so an edit that was lost cannot pass for one that was kept. */
const EDITED_LITRES = 10_000;

export type Clients = { count: number; seconds: number; pauseSeconds: number; ports: number[]; token: string };

/** Each client edits one order after another, pausing in between. Gives every edit that was acknowledged. */
export async function editOrders(orders: string[], clients: Clients): Promise<Edit[]> {
  const { count, seconds, pauseSeconds } = clients;
  const edits: Edit[] = [];
  const end = performance.now() + seconds * 1000;
  let next = 0;

  async function client(index: number): Promise<void> {
    await sleep((1000 * pauseSeconds * index) / count);
    while (performance.now() < end && next < orders.length) {
      const number = next++;
      edits.push(await save(orders[number], EDITED_LITRES + number, index, clients));
      // Uneven, or after an outage all the clients would keep in step.
      await sleep(1000 * pauseSeconds * (0.5 + ((number * 0.618) % 1)));
    }
  }
  await Promise.all(Array.from({ length: count }, (_, index) => client(index)));
  return edits;
}

/** After a failure it tries the other web server, as a load balancer would. Its time includes all the tries. */
export async function save(order: string, litres: number, client: number, { ports, token }: Clients): Promise<Edit> {
  const began = performance.now();
  for (let tries = 1; performance.now() - began < GIVE_UP_MS; tries++) {
    const url = `http://127.0.0.1:${ports[(client + tries) % ports.length]}/api/orders/${order}`;
    const { status, answer } = await put(url, token, { litres }).catch(() => ({ status: 0, answer: "" }));
    if (status === 200) return { order, litres, tries, milliseconds: performance.now() - began };
    if (status >= 400 && status < 500) throw new Error(`An edit was refused: ${answer}`);
    if (tries % ports.length === 0) await sleep(RETRY_MS);
  }
  throw new Error(`An edit was not acknowledged within ${GIVE_UP_MS / 1000} s.`);
}

const agent = new Agent({ keepAlive: true });

/** Not `fetch`, which would take as much of the machine as the server that is being measured. */
function put(url: string, token: string, body: object): Promise<{ status: number; answer: string }> {
  const headers = { authorization: `Bearer ${token}`, "accept-encoding": "gzip" };
  return new Promise((resolve, reject) => {
    request(url, { method: "PUT", headers, agent, signal: AbortSignal.timeout(GIVE_UP_MS) }, (response) => {
      text(response).then((answer) => resolve({ status: response.statusCode ?? 0, answer }), reject);
    })
      .on("error", reject)
      .end(JSON.stringify(body));
  });
}
