import { Random } from "../../search/random";
import type { Seat } from "../../search/search";
import type { Moves } from "../moves/moves";
import { SETTINGS } from "../settings";
import type { Incumbent } from "../state/incumbent";
import { addSavedTrip, clearTour } from "../state/snapshot";
import { drawDistricts } from "./districts";
import { readNote, writeNote } from "./notes";

const { decomposition: settings } = SETTINGS;

/**
 * Lets the threads of a team anneal one solution together. Each works on a district of it. At a meeting they swap
 * their districts' trips, and draw new districts.
 */
export class Decomposition {
  /** False once the members have parted, and each goes on with the whole solution. */
  together = true;
  /** Has a seed of its own, which is the same for all members. */
  private readonly random = new Random(0);
  /** The trucks that this member reports on. The first member's first plan is where they all begin. */
  private trucks: number[];
  private metAt = -Infinity;

  private constructor(
    private readonly moves: Moves,
    private readonly incumbent: Incumbent,
    private readonly seat: Seat,
    readonly size: number,
  ) {
    this.trucks = seat.index === 0 ? moves.solution.fleet.types.flatMap((type) => type.trucks) : [];
  }

  /** Null when the day is not worth dividing, or has no district for this seat. */
  static for(moves: Moves, incumbent: Incumbent, seat: Seat): Decomposition | null {
    const { fleet } = moves.solution;
    const stations = moves.book.stations.length;
    const trucks = fleet.types.reduce((total, type) => total + type.trucks.length, 0);
    const size = Math.floor(
      Math.min(seat.teamSize, stations / settings.fewestStationsEach, trucks / settings.fewestTrucksEach),
    );
    // No district could tell whether the whole plan keeps a limit on trucks or trips, or on what routes share.
    const limited = fleet.coupled || Math.min(fleet.mostTrucks, fleet.mostTrips) < Infinity;
    if (limited || stations < settings.fewestStations || size < 2 || seat.index >= size) return null;
    return new Decomposition(moves, incumbent, seat, size);
  }

  isDue(spent: number): boolean {
    return spent >= this.metAt + 1 / settings.meetings;
  }

  /** If any member says that this meeting is the `last`, it is the last for all. */
  async meet(spent: number, last: boolean): Promise<void> {
    const { solution, book, ruin } = this.moves;
    this.metAt = spent;
    const notes = await this.seat.meet({ last, numbers: writeNote(solution, this.trucks) }, this.size);
    solution.confineTo(null);
    ruin.centres = book.stations;
    if (notes) this.takeIn(notes.filter((_, index) => index !== this.seat.index).map(({ numbers }) => numbers));
    this.together = notes?.every((note) => !note.last) ?? false;
    if (!this.together) return;

    const { ofTruck, ofSite } = drawDistricts(solution, book, this.size, this.random);
    const isMine = (district: number) => Number(district === this.seat.index);
    solution.confineTo({ trucks: Uint8Array.from(ofTruck, isMine), sites: Uint8Array.from(ofSite, isMine) });
    this.trucks = [...ofTruck.keys()].filter((truck) => isMine(ofTruck[truck]));
    const centres = book.stations.filter((site) => isMine(ofSite[site]));
    if (centres.length > 0) ruin.centres = centres;
  }

  private takeIn(notes: number[][]): void {
    const { solution, book } = this.moves;
    const tours = notes.flatMap((note) => readNote(solution, book, note));

    for (const [truck] of tours) clearTour(solution, truck);
    for (const [truck, trips] of tours) {
      for (const [slot, trip] of trips.entries()) addSavedTrip(solution, truck, slot, trip);
    }
    this.incumbent.commitAll();
  }
}
