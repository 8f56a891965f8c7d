import { Bays } from "../../../domain/routing/bays";
import type { Booking, Others, Reservation } from "../../../domain/routing/booking";
import type { Fleet } from "../day/fleet";
import type { Tour } from "./tour";

/** The owner of bays that trips have which can no longer change. */
export const SETTLED = -1;

/** The bays and the turns with each truck that the tours hold. */
export class Reservations {
  readonly bays = new Bays();
  /** By duty. */
  private readonly held: (Booking | null)[];

  constructor(private readonly fleet: Fleet) {
    this.held = new Array(fleet.duties.length).fill(null);
    for (const { reservation } of fleet.terms.begun) this.bays.add(SETTLED, reservation.loadings);
  }

  /** Takes note of a tour's booking as it is now. */
  note({ duty, booking }: Tour): void {
    const held = this.held[duty];
    if (held === booking) return;
    if (held) this.bays.remove(duty, held.loadings);
    if (booking) this.bays.add(duty, booking.loadings);
    this.held[duty] = booking;
  }

  besides({ duty, vehicle }: Tour): Others {
    const { truck, driver } = this.fleet.duties[duty];
    const turns: Reservation[] = [];
    for (const other of vehicle.working) if (other !== duty && this.held[other]) turns.push(this.held[other]);
    for (const route of vehicle.begun ? this.fleet.terms.begun : [])
      if (route.truck === truck && route.driver !== driver) turns.push(route.reservation);
    return { bays: this.bays, owner: duty, turns };
  }

  /** Whether another tour has the truck for some of this one's shift. */
  isContested({ duty, vehicle, type }: Tour): boolean {
    for (const other of vehicle.working) {
      const held = other === duty ? null : this.held[other];
      if (held && held.leaves < type.shiftEnd && held.back > type.shiftStart) return true;
    }
    return vehicle.begun;
  }
}
