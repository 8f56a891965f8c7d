/** Hands out typed arrays from one block of memory, so that all of them are copied in one go. */
export class Arena {
  private readonly bytes: Uint8Array<ArrayBuffer>;
  private nextFloat = 0;
  private nextInt: number;

  /** `cells` gives the length of all the arrays of each kind together. */
  constructor(cells: { floats: number; ints: number }) {
    this.nextInt = 8 * cells.floats;
    this.bytes = new Uint8Array(this.nextInt + 4 * cells.ints);
  }

  floats(length: number): Float64Array {
    const array = new Float64Array(this.bytes.buffer, this.nextFloat, length);
    this.nextFloat += array.byteLength;
    return array;
  }

  ints(length: number): Int32Array {
    const array = new Int32Array(this.bytes.buffer, this.nextInt, length);
    this.nextInt += array.byteLength;
    return array;
  }

  copyFrom(other: Arena): void {
    this.bytes.set(other.bytes);
  }
}
