// A fingerprint is a hash in two halves. Each has 31 bits, because JavaScript engines store no more without a box.

export function stirHigh(half: number, word: number): number {
  const mixed = Math.imul(half ^ word, 0x85ebca6b) + 0x27d4eb2f;
  return (mixed ^ (mixed >>> 15)) >> 1;
}

export function stirLow(half: number, word: number): number {
  const mixed = Math.imul(half + word, 0xc2b2ae35) + 0x165667b1;
  return (mixed ^ (mixed >>> 13)) >> 1;
}
