import { createStore } from "zustand/vanilla";
import { type DriverReport, MOST_REPORTS_AT_ONCE } from "../../domain/driver/report";
import type { Work } from "../../domain/driver/work";
import { ApiError, call, type Input, newKey, serverNow } from "../api";
import { deliver, type Letter, Outbox, runInBrowser } from "../outbox/outbox";
import { keep, recall } from "./shelf";

// A driver's phone: the work as it was last read, and an outbox of what has happened since.

const ROUTE = "POST /api/driver/reports";
const READ_EVERY_MS = 30_000;
const PATIENCE_MS = 30_000;
/** A batch must get through a weak signal before the outbox gives up on it. */
const MOST_BATCH_LENGTH = 400_000;

interface Kept {
  secret?: string;
  holder?: string;
  work?: Work;
  /** How far the phone's clock is ahead of the server's. */
  clockErrorMs?: number;
}

type State = Kept & { isOpen: boolean; failure?: ApiError };
type WithoutStamp<Report> = Report extends unknown ? Omit<Report, "key" | "at"> : never;
export type Unstamped = WithoutStamp<DriverReport>;

export const phone = createStore<State>(() => ({ isOpen: false }));

export const reportsIn = (letter: Letter) => (letter.input as Input<typeof ROUTE>).body.reports;

export const phoneNow = () => Date.now() - (phone.getState().clockErrorMs ?? 0);

function remember(change: Kept) {
  phone.setState(change);
  const { secret, holder, work, clockErrorMs } = phone.getState();
  keep("link", { secret, holder, work, clockErrorMs });
}

export async function readWork(): Promise<void> {
  const { secret } = phone.getState();
  if (!secret) return;
  try {
    const work = await call("GET /api/driver/work", {}, { token: secret, signal: AbortSignal.timeout(PATIENCE_MS) });
    const state = phone.getState();
    // An answer that was slow on its way must not replace one that knows of later reports.
    const isOvertaken = state.work && work.asOf < state.work.asOf && state.work.asOf - work.asOf < 2 * PATIENCE_MS;
    if (state.secret !== secret || isOvertaken) return;
    remember({ work, holder: work.holder, clockErrorMs: Date.now() - serverNow().getTime() });
    phone.setState({ failure: undefined });
  } catch (error) {
    const failure = error instanceof ApiError ? error : new ApiError(0, "The server is not answering.");
    if (phone.getState().secret === secret) {
      phone.setState({ failure });
      // A revoked link takes its work off the phone. Reports stay, for the same driver's next link to send.
      if (failure.status === 401 && phone.getState().work) remember({ work: undefined });
    }
    throw failure;
  }
}

/** Reports leave the outbox only once the work shows them, so that the page never steps back. */
async function send(first: Letter, others: Letter[]): Promise<void> {
  const reports = [first, ...others].flatMap(reportsIn);
  // Each report has a key of its own, so a batch may be made up differently each time.
  await deliver({ ...first, id: newKey(), input: { body: { reports } } as Letter["input"] }, phone.getState().secret);
  await readWork().catch(({ message }) => {
    throw new ApiError(0, message);
  });
}

function batchOf(waiting: Letter[]): Letter[] {
  let length = 0;
  return waiting.slice(0, MOST_REPORTS_AT_ONCE).filter((letter) => {
    length += JSON.stringify(letter.input).length;
    return length <= MOST_BATCH_LENGTH;
  });
}

export const driverOutbox = new Outbox("driver", send, batchOf);

export function tell(label: string, report: Unstamped, at = phoneNow()): void {
  const reports = [{ ...report, key: newKey(), at: new Date(at).toISOString() }];
  driverOutbox.post(ROUTE, { body: { reports } }, { label });
}

/** An installed page may always start at the link that it was installed with. A pasted one then stands in for that. */
export const standIn = (given: string, secret: string) => keep("stand-in", { given, secret });

/** Starts with the link in the address, or else the one last used. Gives the function that stops. */
export function openPhone(given: string): () => void {
  const kept = recall<Kept>("link") ?? {};
  const pasted = recall<{ given: string; secret: string }>("stand-in");
  const secret = (pasted?.given === given ? pasted.secret : given) || kept.secret;
  const blank = { holder: undefined, work: undefined, failure: undefined };
  phone.setState({ ...blank, ...(secret === kept.secret && kept), secret, isOpen: true });

  // The outbox is the holder's, so a renewed link sends what the old one left, and another driver's link does not.
  const runOutbox = () => {
    const { holder } = phone.getState();
    return holder ? runInBrowser(driverOutbox, holder, { staysAway: true }) : () => {};
  };
  let stopOutbox = runOutbox();
  const unsubscribe = phone.subscribe(({ holder }, before) => {
    if (holder === before.holder) return;
    stopOutbox();
    stopOutbox = runOutbox();
  });

  const running = new AbortController();
  const read = () => void (document.hidden || readWork().catch(() => {}));
  const timer = setInterval(read, READ_EVERY_MS);
  addEventListener("online", read, running);
  document.addEventListener("visibilitychange", read, running);
  void readWork().catch(() => {});
  return () => {
    running.abort();
    clearInterval(timer);
    unsubscribe();
    stopOutbox();
  };
}
