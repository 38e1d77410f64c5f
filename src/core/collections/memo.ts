const MAX_ENTRIES: number = 1024;
const MAX_KEY_LENGTH: number = 512;

/** V8 keeps a whole input alive for a slice of it, so a slice that is held for long is copied. */
export function copyOf(slice: string): string {
  return ` ${slice}`.slice(1);
}

/** Remembers results by short texts. The automata of one stream mostly share their labels, headers and conditions. */
export class Memo<T> {
  private readonly known: Map<string, T> = new Map();

  get(key: string, compute: (key: string) => T): T {
    if (key.length > MAX_KEY_LENGTH) return compute(key);
    if (this.known.has(key)) return this.known.get(key) as T;
    const copy = copyOf(key);
    const result = compute(copy);
    if (this.known.size === MAX_ENTRIES) this.known.clear();
    this.known.set(copy, result);
    return result;
  }
}
