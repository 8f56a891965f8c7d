/** A set of small whole numbers that can be listed, and emptied in the time that it took to fill. */
export class IndexSet {
  /** The members are `items[0]` to `items[size - 1]`. */
  items: Int32Array;
  size = 0;
  /** One more than each member's place in `items`, and 0 for the rest. */
  private places: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.places = new Int32Array(capacity);
  }

  has(item: number): boolean {
    return this.places[item] !== 0;
  }

  /** True when it was not there yet. */
  add(item: number): boolean {
    if (this.places[item] !== 0) return false;
    this.items[this.size++] = item;
    this.places[item] = this.size;
    return true;
  }

  delete(item: number): void {
    const place = this.places[item];
    if (place === 0) return;
    const last = this.items[--this.size];
    this.items[place - 1] = last;
    this.places[last] = place;
    this.places[item] = 0;
  }

  set(item: number, member: boolean): void {
    if (member) this.add(item);
    else this.delete(item);
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.places[this.items[at]] = 0;
    this.size = 0;
  }

  /** Makes room for members below `capacity`. */
  reserve(capacity: number): void {
    if (capacity <= this.items.length) return;
    const { items, places } = this;
    this.items = new Int32Array(2 * capacity);
    this.places = new Int32Array(2 * capacity);
    this.items.set(items);
    this.places.set(places);
  }
}
