import type { Note, Seat } from "../lib/engine/search/search";

/** Seats for a team whose searches take turns in one thread. `onMeeting` is called when all have arrived. */
export function seatsFor(teamSize: number, onMeeting?: () => void): Seat[] {
  let waiting: { note: Note; resume(notes: Note[]): void }[] = [];
  return Array.from({ length: teamSize }, (_, index) => ({
    index,
    teamSize,
    meet: (note, size) =>
      new Promise((resume) => {
        waiting[index] = { note, resume };
        const arrived = waiting.filter(Boolean);
        if (arrived.length < size) return;
        waiting = [];
        onMeeting?.();
        for (const member of arrived) member.resume(arrived.map((other) => other.note));
      }),
  }));
}
