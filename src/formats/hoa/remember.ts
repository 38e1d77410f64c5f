const MAX_ENTRIES: number = 1024;
const MAX_TEXT: number = 512;

/** Caches a parser on short texts. The automata of one stream mostly share their labels and even their headers. */
export function remembering<T>(parse: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (text.length > MAX_TEXT) return parse(text);
    let result = known.get(text);
    if (result === undefined) {
      // V8 keeps the whole input alive for a slice of it, so the cache holds a copy.
      const copy = ` ${text}`.slice(1);
      result = parse(copy);
      if (known.size === MAX_ENTRIES) known.clear();
      known.set(copy, result);
    }
    return result;
  };
}
