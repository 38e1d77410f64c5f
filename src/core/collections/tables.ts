/** Open-addressing tables that number their keys 0, 1, 2, ... in order of arrival. */
import { IntList, ints } from "./ints.js";

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Slots hold an id plus one, or 0 when free. */
function rehash(capacity: number, size: number, hashOf: (id: number) => number): Int32Array {
  const slots = ints(capacity);
  for (let id = 0; id < size; id++) {
    let slot = hashOf(id) & (capacity - 1);
    while (slots[slot] !== 0) slot = (slot + 1) & (capacity - 1);
    slots[slot] = id + 1;
  }
  return slots;
}

/** Interns integer sequences: macrostates, signatures, sets of edges. */
export class SequenceTable {
  /** All sequences, back to back. */
  readonly cells: IntList = new IntList(128);
  private readonly bounds: IntList = new IntList();
  private readonly hashes: IntList = new IntList();
  private slots: Int32Array = ints(32);

  constructor() {
    this.bounds.push(0);
  }

  get size(): number {
    return this.hashes.length;
  }

  start(id: number): number {
    return this.bounds.data[id];
  }

  end(id: number): number {
    return this.bounds.data[id + 1];
  }

  get(id: number): Int32Array {
    return this.cells.data.subarray(this.start(id), this.end(id));
  }

  /** The id of the first `length` values. They are copied if they are new. */
  intern(values: Int32Array, length: number = values.length): number {
    let hash = length;
    for (let i = 0; i < length; i++) hash = mix(hash, values[i]);
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const id = this.slots[slot] - 1;
      if (this.hashes.data[id] === hash && this.holds(id, values, length)) return id;
    }
    const { cells } = this;
    cells.makeRoom(cells.length + length);
    for (let i = 0; i < length; i++) cells.data[cells.length + i] = values[i];
    cells.length += length;
    this.bounds.push(cells.length);
    this.hashes.push(hash);
    this.slots[slot] = this.size;
    if (2 * this.size > mask) this.slots = rehash(4 * (mask + 1), this.size, (id) => this.hashes.data[id]);
    return this.size - 1;
  }

  private holds(id: number, values: Int32Array, length: number): boolean {
    const start = this.start(id);
    if (this.end(id) - start !== length) return false;
    const { data } = this.cells;
    for (let i = 0; i < length; i++) if (data[start + i] !== values[i]) return false;
    return true;
  }
}

/** Interns pairs of integers: the states of products. */
export class PairTable {
  private readonly cells: IntList = new IntList(64);
  private slots: Int32Array = ints(64);
  size: number = 0;

  left(id: number): number {
    return this.cells.data[2 * id];
  }

  right(id: number): number {
    return this.cells.data[2 * id + 1];
  }

  /** The slot that holds this pair, or the free slot where it belongs. */
  private slotOf(left: number, right: number): number {
    const mask = this.slots.length - 1;
    let slot = mix(mix(1, left), right) & mask;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const id = this.slots[slot] - 1;
      if (this.left(id) === left && this.right(id) === right) break;
    }
    return slot;
  }

  /** The id of a pair, or -1. */
  find(left: number, right: number): number {
    return this.slots[this.slotOf(left, right)] - 1;
  }

  intern(left: number, right: number): number {
    const mask = this.slots.length - 1;
    const slot = this.slotOf(left, right);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.cells.push(left);
    this.cells.push(right);
    this.slots[slot] = ++this.size;
    if (2 * this.size > mask) {
      this.slots = rehash(4 * (mask + 1), this.size, (id) => mix(mix(1, this.left(id)), this.right(id)));
    }
    return this.size - 1;
  }
}
