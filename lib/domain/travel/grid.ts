import type { Leg } from "./service";

/** Each figure is stored in three bytes. The highest values of a distance are marks. */
export const UNKNOWN = 0xffffff;
export const NO_ROAD = 0xfffffe;
/** Further apart than the service is set to work out. */
export const TOO_FAR = 0xfffffd;
const LARGEST_FIGURE = 0xfffffc;
const CELL_BYTES = 6;

/** A rectangle of the grid, by the indexes of its points. */
export interface Block {
  from: number[];
  to: number[];
}

/** Whole metres and tenths of a second between every two of `size` points, as far as they are known. */
export class Grid {
  readonly metres: Uint32Array;
  readonly tenths: Uint32Array;
  /** How far each point lies from its road. */
  readonly snapMetres: Uint32Array;

  constructor(readonly size: number) {
    this.metres = new Uint32Array(size * size).fill(UNKNOWN);
    this.tenths = new Uint32Array(size * size);
    this.snapMetres = new Uint32Array(size);
  }

  /** The distance, or a mark. */
  at(from: number, to: number): number {
    return this.metres[from * this.size + to];
  }

  hasRoad(from: number, to: number): boolean {
    return this.at(from, to) <= LARGEST_FIGURE;
  }

  mark(from: number, to: number, mark: number): void {
    this.metres[from * this.size + to] = mark;
  }

  set(from: number, to: number, leg: Leg | null): void {
    // Between two points on one stretch of road, rounding in the service can give a little less than nothing.
    const metres = leg ? Math.max(0, Math.round(leg.metres)) : NO_ROAD;
    const tenths = leg ? Math.max(0, Math.round(leg.seconds * 10)) : 0;
    const fits = metres <= LARGEST_FIGURE && tenths <= LARGEST_FIGURE;
    this.metres[from * this.size + to] = fits ? metres : NO_ROAD;
    this.tenths[from * this.size + to] = fits ? tenths : 0;
  }

  unknownPairs(): number {
    let count = 0;
    for (let cell = 0; cell < this.metres.length; cell++) if (this.metres[cell] === UNKNOWN) count++;
    return count;
  }

  pack({ from, to }: Block): Uint8Array<ArrayBuffer> {
    const bytes = Buffer.alloc(from.length * to.length * CELL_BYTES);
    let offset = 0;
    for (const row of from) {
      for (const column of to) {
        offset = bytes.writeUIntLE(this.metres[row * this.size + column], offset, 3);
        offset = bytes.writeUIntLE(this.tenths[row * this.size + column], offset, 3);
      }
    }
    return bytes;
  }

  /** Reads what `pack` wrote. An index of -1 is a point that this grid does not have. */
  unpack({ from, to }: Block, bytes: Uint8Array): void {
    for (let row = 0; row < from.length; row++) {
      if (from[row] < 0) continue;
      for (let column = 0; column < to.length; column++) {
        if (to[column] < 0) continue;
        const cell = from[row] * this.size + to[column];
        const offset = (row * to.length + column) * CELL_BYTES;
        this.metres[cell] = bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16);
        this.tenths[cell] = bytes[offset + 3] | (bytes[offset + 4] << 8) | (bytes[offset + 5] << 16);
      }
    }
  }
}
