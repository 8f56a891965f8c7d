import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { ServiceKind } from "../../../domain/travel/settings";
import type { StandInOptions } from "./dialect";
import { answerAsOsrm } from "./osrm";
import { answerAsValhalla } from "./valhalla";

const DIALECTS = { osrm: answerAsOsrm, valhalla: answerAsValhalla };
/** What a proxy in front of a service commonly allows. */
const LONGEST_URL = 8192;

/** Something that goes wrong in place of an answer. */
export type Mishap = (response: ServerResponse) => void;

export const tooManyRequests: Mishap = (response) => response.writeHead(429).end();
export const unavailable: Mishap = (response) => response.writeHead(503).end();
export const droppedConnection: Mishap = (response) => {
  response.writeHead(200, { "content-length": 1000 }).write('{"code":', () => response.destroy());
};

export interface StandIn {
  address: string;
  /** Each request's URL, in order. */
  requests: string[];
  /** The pairs in all the tables that it has sent. */
  pairsServed: number;
  /** Chooses what goes wrong with the nth request, counted from 1. */
  mishap?(request: number): Mishap | undefined;
  close(): Promise<void>;
}

/** A small server on loopback that answers as the real service is documented to, over invented roads. */
export async function startStandIn(kind: ServiceKind, options: StandInOptions = {}): Promise<StandIn> {
  async function serve(request: IncomingMessage, response: ServerResponse) {
    const url = request.url ?? "/";
    const body = await text(request);
    standIn.requests.push(url);
    const mishap = standIn.mishap?.(standIn.requests.length);
    if (mishap) return mishap(response);
    if (url.length > LONGEST_URL) return response.writeHead(414).end();
    const answer = DIALECTS[kind]({ url: new URL(url, standIn.address), body }, options);
    standIn.pairsServed += answer.pairs ?? 0;
    response.writeHead(answer.status, { "content-type": "application/json" }).end(JSON.stringify(answer.body));
  }

  const server = createServer((request, response) => serve(request, response).catch(() => response.destroy()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const standIn: StandIn = {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests: [],
    pairsServed: 0,
    async close() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  };
  return standIn;
}
