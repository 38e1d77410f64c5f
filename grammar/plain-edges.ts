/** Edges as tools print them, `[label] 3 {0 1}`. Large files hold little else, so a row of them is one token. */
import type { BodyItem, Span } from "./hoa-syntax.js";

/** An edge matches with the space after it, and only where the next item plainly follows. */
export const PLAIN_EDGES: RegExp = /(?:\[[^[\]/]*\] [0-9]+(?: \{[0-9 ]*\})?[ \r\n]+(?=[[S]))+/;

const SPACE: number = " ".charCodeAt(0);
const OPEN_LABEL: number = "[".charCodeAt(0);
const CLOSE_LABEL: number = "]".charCodeAt(0);
const OPEN_SETS: number = "{".charCodeAt(0);
const CLOSE_SETS: number = "}".charCodeAt(0);

/** The next offset of a character, or the end. Over a few characters this is faster than `indexOf`. */
function find(text: string, code: number, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) !== code) at++;
  return at;
}

export function plainEdgesOf({ image, startOffset }: Span): BodyItem[] {
  const span = (start: number, end: number): Span => ({
    image: image.slice(start, end),
    startOffset: startOffset + start,
  });
  const edges: BodyItem[] = [];
  for (let start = 0; start < image.length; ) {
    const labelEnd = find(image, CLOSE_LABEL, start) + 1;
    let stateEnd = labelEnd + 2;
    while (image.charCodeAt(stateEnd) > SPACE) stateEnd++;
    const hasSets = stateEnd + 1 < image.length && image.charCodeAt(stateEnd + 1) === OPEN_SETS;
    const end = hasSets ? find(image, CLOSE_SETS, stateEnd) + 1 : stateEnd;
    edges.push({
      isState: false,
      label: span(start, labelEnd),
      state: span(labelEnd + 1, stateEnd),
      conjuncts: undefined,
      name: undefined,
      sets: hasSets ? span(stateEnd + 1, end) : undefined,
    });
    start = find(image, OPEN_LABEL, end);
  }
  return edges;
}
