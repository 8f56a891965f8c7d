import { createStore } from "zustand/vanilla";
import { type Answer, ApiError, call, type Input, type InputAnd, newKey, type Route } from "../api";

// Changes that must reach the server, even if it is away now and the tab is closed before it is back. Each is stored
// before it is sent, and goes under its own idempotency key, so any tab may send it, any number of times.

export interface Letter<R extends Route = Route> {
  id: string;
  route: R;
  input: Input<R>;
  /** What it is, in the user's words, and the page where it can be seen. */
  label: string;
  href?: string;
  /** The letters of a lane go in order, one at a time. */
  lane: string;
  /** The account that wrote it. Nobody else sees or sends it. */
  owner?: string;
  at: number;
  /** Why the server refused it. It then waits for the user, and its lane goes on. */
  refusal?: { status: number; message: string; details?: unknown };
}

export interface OutboxState {
  letters: Letter[];
  /** Why lanes are held up: the server is away, or wants a sign-in. */
  delays: Record<string, ApiError | undefined>;
  /** False if the browser would not store a letter, which then lasts only as long as the page. */
  isStored: boolean;
}

type Envelope = Pick<Letter, "label" | "href"> & { lane?: string };
type Listener = (letter: Letter, answer: unknown) => void;
type Shelf = Pick<Storage, "length" | "key" | "getItem" | "setItem" | "removeItem">;

const RETRY_MS = 3000;
/** A request that hangs must count as failed, or "Saving…" would show for ever. */
const PATIENCE_MS = 30_000;
/** Browsers let a request outlive its page only if it is small. */
const KEEPALIVE_LENGTH = 10_000;

export async function deliver({ id, route, input }: Letter, token?: string): Promise<unknown> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const options = { key: id, token, signal, keepalive: JSON.stringify(input).length < KEEPALIVE_LENGTH };
  return call(route, ...([input, options] as InputAnd<Route, object>)).catch((error) => {
    throw signal.aborted ? new ApiError(0, "The server is not answering.") : error;
  });
}

export class Outbox {
  readonly store = createStore<OutboxState>(() => ({ letters: [], delays: {}, isStored: true }));
  private shelf?: Shelf;
  private owner?: string;
  private readonly unstored = new Map<string, Letter>();
  private readonly sending = new Map<string, Promise<void>>();
  private readonly listeners = new Set<Listener>();
  private timer?: ReturnType<typeof setTimeout>;

  /**
   * `name` keeps it apart from other outboxes in the same browser. `batchOf` picks those of a lane's waiting letters,
   * from the first on, that `send` takes in one request.
   */
  constructor(
    private readonly name: string,
    private readonly send: (letter: Letter, others: Letter[]) => Promise<unknown> = (letter) => deliver(letter),
    private readonly batchOf = (_waiting: Letter[]): Letter[] => [],
  ) {}

  get letters(): Letter[] {
    return this.store.getState().letters;
  }

  /** Takes up what is stored, and sends it. Call it again after each sign-in. */
  open(shelf: Shelf | undefined, owner?: string): Promise<void> {
    this.shelf = shelf;
    this.owner = owner;
    this.reread();
    return this.flush();
  }

  /** Keeps a change and sends it. By the time it returns, a reload cannot lose it. */
  post<R extends Route>(route: R, input: Input<R>, { lane = route, ...envelope }: Envelope): Letter {
    const at = Math.max(Date.now(), (this.letters.at(-1)?.at ?? 0) + 1);
    const letter = { id: newKey(), route, input, lane, owner: this.owner, at, ...envelope } as Letter;
    this.keep(letter);
    void this.drain(lane);
    return letter;
  }

  /** For a form: a refusal at the first try is thrown and not kept, and `sent` is false if it has to wait. */
  async submit<R extends Route>(
    route: R,
    input: Input<R>,
    envelope: Envelope,
  ): Promise<{ sent: boolean; answer?: Answer<R> }> {
    const { id, lane } = this.post(route, input, envelope);
    let answer: Answer<R> | undefined;
    const stop = this.onDelivered((letter, given) => {
      if (letter.id === id) answer = given as Answer<R>;
    });
    await this.drain(lane).finally(stop);
    const kept = this.find(id);
    if (!kept?.refusal) return { sent: !kept, answer };
    this.discard(id);
    throw new ApiError(kept.refusal.status, kept.refusal.message, kept.refusal.details);
  }

  /** Calls `listener` as a letter leaves for good. The answer is undefined if another tab got it. */
  onDelivered(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  discard(id: string): void {
    this.unstored.delete(id);
    this.shelf?.removeItem(this.prefix + id);
    this.show(this.letters.filter((letter) => letter.id !== id));
  }

  /** Replaces a letter that was refused, or adds one. */
  keep(letter: Letter): void {
    this.unstored.set(letter.id, letter);
    try {
      this.shelf?.setItem(this.prefix + letter.id, JSON.stringify(letter));
      if (this.shelf) this.unstored.delete(letter.id);
    } catch {
      // The browser's storage is full, or off. `isStored` says so.
    }
    this.show([...this.letters.filter(({ id }) => id !== letter.id), letter]);
  }

  /** Sends a refused letter once more, in its old place in its lane. */
  retry({ refusal: _, ...letter }: Letter): Promise<void> {
    this.keep({ ...letter, id: newKey() });
    this.discard(letter.id);
    return this.drain(letter.lane);
  }

  async flush(): Promise<void> {
    await Promise.all([...new Set(this.letters.map(({ lane }) => lane))].map((lane) => this.drain(lane)));
  }

  /** Follows what other tabs have done. */
  reread(): void {
    const { shelf } = this;
    const keys = Array.from({ length: shelf?.length ?? 0 }, (_, index) => shelf?.key(index) ?? "");
    const stored = keys.filter((key) => key.startsWith(this.prefix)).flatMap((key) => parsed(shelf?.getItem(key)));
    const all = new Map([...stored, ...this.unstored.values()].map((letter) => [letter.id, letter]));
    for (const letter of this.letters) if (!all.has(letter.id)) this.announce(letter, undefined);
    this.show([...all.values()].filter(({ owner }) => owner === undefined || owner === this.owner));
  }

  private get prefix() {
    return `ullage outbox ${this.name} `;
  }

  private find(id: string) {
    return this.letters.find((letter) => letter.id === id);
  }

  private announce(letter: Letter, answer: unknown) {
    for (const listener of this.listeners) listener(letter, answer);
  }

  private show(letters: Letter[], delays = this.store.getState().delays) {
    const waiting = letters.filter(({ refusal }) => !refusal);
    const current = Object.entries(delays).filter(
      ([lane, delay]) => delay && waiting.some((letter) => letter.lane === lane),
    );
    const isStored = this.unstored.size === 0;
    this.store.setState({
      letters: letters.toSorted((a, b) => a.at - b.at),
      delays: Object.fromEntries(current),
      isStored,
    });
    clearTimeout(this.timer);
    // Whoever signs in next may be someone else, so after a 401 only `open` sends again.
    const isSignedOut = current.some(([, delay]) => delay?.status === 401);
    if (waiting.length > 0 && !isSignedOut) this.timer = setTimeout(() => this.flush(), RETRY_MS);
  }

  private drain(lane: string): Promise<void> {
    const running = this.sending.get(lane) ?? Promise.resolve().then(() => this.sendLane(lane));
    this.sending.set(lane, running);
    return running;
  }

  private async sendLane(lane: string): Promise<void> {
    const waiting = () => this.letters.filter((letter) => letter.lane === lane && !letter.refusal);
    let delay: ApiError | undefined;
    // Once a batch is refused, letters go one by one until the one at fault is found.
    let isSifting = false;
    for (let [letter] = waiting(); letter && !delay; [letter] = waiting()) {
      const others: Letter[] = isSifting ? [] : this.batchOf(waiting()).slice(1);
      try {
        const answer = await this.send(letter, others);
        for (const sent of [letter, ...others]) {
          this.announce(sent, answer);
          this.discard(sent.id);
        }
      } catch (thrown) {
        const error = thrown instanceof ApiError ? thrown : new ApiError(0, (thrown as Error).message);
        const { status, message, details } = error;
        isSifting = others.length > 0;
        if (error.mayPass || status === 401) delay = error;
        else if (!isSifting && this.find(letter.id)) this.keep({ ...letter, refusal: { status, message, details } });
      }
      this.show(this.letters, { ...this.store.getState().delays, [lane]: delay });
    }
    this.sending.delete(lane);
  }
}

function parsed(text: string | null | undefined): Letter[] {
  try {
    const letter = JSON.parse(text ?? "");
    return letter.id && letter.route ? [letter] : [];
  } catch {
    return [];
  }
}

/**
 * Puts an outbox to work in this page, for this account if there is one. Gives the function that ends that. A page that
 * `staysAway` from the server for hours may be closed without a question, so long as its letters are stored.
 */
export function runInBrowser(outbox: Outbox, owner?: string, { staysAway = false } = {}): () => void {
  const running = new AbortController();
  const { signal } = running;
  addEventListener("storage", () => outbox.reread(), { signal });
  addEventListener("online", () => outbox.flush(), { signal });
  addEventListener(
    "beforeunload",
    (event) => {
      const { delays, isStored } = outbox.store.getState();
      // It is kept, but nothing sends it until the page is opened again.
      if (!isStored || (!staysAway && Object.keys(delays).length > 0)) event.preventDefault();
    },
    { signal },
  );
  void outbox.open(browserStorage(), owner);
  return () => running.abort();
}

function browserStorage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}
