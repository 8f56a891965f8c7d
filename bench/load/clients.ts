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
      const litres = EDITED_LITRES + next;
      edits.push(await save(orders[next++], litres, index, clients));
      // Uneven, or after an outage all the clients would keep in step.
      await sleep(1000 * pauseSeconds * (0.5 + ((next * 0.618) % 1)));
    }
  }
  await Promise.all(Array.from({ length: count }, (_, index) => client(index)));
  return edits;
}

/** After a failure it tries the other web server, as a load balancer would. Its time includes all the tries. */
export async function save(order: string, litres: number, client: number, { ports, token }: Clients): Promise<Edit> {
  const began = performance.now();
  for (let tries = 1; performance.now() - began < GIVE_UP_MS; tries++) {
    const response = await fetch(`http://127.0.0.1:${ports[(client + tries) % ports.length]}/api/orders/${order}`, {
      method: "PUT",
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify({ litres }),
      signal: AbortSignal.timeout(GIVE_UP_MS),
    }).catch(() => undefined);
    const answer = await response?.text().catch(() => undefined);
    if (response?.ok && answer) return { order, litres, tries, milliseconds: performance.now() - began };
    if (response && response.status >= 400 && response.status < 500) throw new Error(`An edit was refused: ${answer}`);
    if (tries % ports.length === 0) await sleep(RETRY_MS);
  }
  throw new Error(`An edit was not acknowledged within ${GIVE_UP_MS / 1000} s.`);
}
