import type { FromWorker, Member, Spawn, ToWorker } from "./messages";

/** A worker on loan to one search. */
export interface Loan {
  send(message: ToWorker): void;
  /** Gives the worker back. One that is not `sound` is ended, and a new one takes its place when needed. */
  release(sound: boolean): void;
}

export interface Borrower {
  onLoan(loan: Loan): void;
  onMessage(message: FromWorker): void;
}

interface Seat {
  member: Member;
  borrower?: Borrower;
}

/** Up to `size` workers, started when first needed and lent out first come, first served. */
export class Pool {
  private readonly seats = new Set<Seat>();
  private waiting: Borrower[] = [];

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  borrow(borrower: Borrower): void {
    this.waiting.push(borrower);
    this.lend();
  }

  /** Takes a borrower that has no worker yet out of the queue. */
  withdraw(borrower: Borrower): void {
    this.waiting = this.waiting.filter((other) => other !== borrower);
  }

  close(): void {
    for (const seat of this.seats) this.dismiss(seat);
  }

  private lend(): void {
    while (this.waiting.length > 0) {
      const seat = [...this.seats].find(({ borrower }) => !borrower) ?? this.hire();
      if (!seat) return;
      const [borrower] = this.waiting.splice(0, 1);
      seat.borrower = borrower;
      borrower.onLoan({
        send: (message) => seat.member.send(message),
        release: (sound) => {
          seat.borrower = undefined;
          if (!sound) this.dismiss(seat);
          this.lend();
        },
      });
    }
  }

  private hire(): Seat | undefined {
    if (this.seats.size >= this.size) return undefined;
    const seat: Seat = {
      member: this.spawn((message) => {
        if (seat.borrower) seat.borrower.onMessage(message);
        else if (message.type === "failed") this.dismiss(seat);
      }),
    };
    this.seats.add(seat);
    return seat;
  }

  private dismiss(seat: Seat): void {
    if (this.seats.delete(seat)) seat.member.end();
  }
}
