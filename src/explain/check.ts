/**
 * Holds a certificate against the definition of an odd ranking, with the two corrections: equal numbers must carry
 * equal indices, and a reset frees only the ranks below its own. It shares no code with the assignment.
 *
 * The definition is stated for edges. Going through the odd ranks of an edge's source from the first, at the first one
 * whose B holds the edge, the target must be strictly lower up to there; at the first one that the edge resets, it must
 * be no higher up to there; if there is neither, it must be no higher in all. An edge of the last kind between equal
 * ranks stays, and the ranking is odd if no path stays forever. With marks on states this is the paper's definition,
 * whose conditions on vertices are then checked too.
 */

import type { Marks } from "../core/acceptance/marks.js";
import { inB, inG } from "../core/acceptance/streett.js";
import type { Automaton } from "../core/automata/automaton.js";
import { hasStateMarks } from "../core/automata/properties.js";
import type { Lasso } from "../core/automata/word.js";
import { spend } from "../core/budget/budget.js";
import type { Label } from "../core/labels/bdd.js";
import type { Rank } from "../engines/rankings/rank.js";
import type { Certificate } from "./certificate.js";

/** Negative if `next` is lower within the first `length` components, 0 if equal there, and positive if neither. */
function compare(next: Rank, rank: Rank, length: number): number {
  for (let i = 0; i < length; i++) {
    const difference = (next.odd[i]?.number ?? next.even) - (rank.odd[i]?.number ?? rank.even);
    if (difference !== 0) return difference;
    if (next.odd[i]?.index !== rank.odd[i]?.index) return 1;
  }
  return 0;
}

/** The pairs that each prefix of the rank's indices covers, or undefined if the construction has no such rank. */
function coversOf({ ranking, pairs }: Certificate, rank: Rank, edges: readonly Marks[]): number[][] | undefined {
  const covers: number[][] = [];
  const chosen: number[] = [];
  const isWithin = (j: number, indices: readonly number[]): boolean =>
    edges.every((marks) => !inB(pairs[j], marks) || indices.some((i) => inB(pairs[i], marks)));
  for (const { number, index } of rank.odd) {
    const covered = covers.at(-1) ?? [];
    if (number % 2 !== 1 || !pairs[index] || covered.includes(index)) return undefined;
    if (ranking === "parity-rank" && index !== chosen.length) return undefined;
    spend(pairs.length * edges.length);
    const beats = (j: number): boolean =>
      isWithin(j, [...chosen, index]) && (j < index || !isWithin(index, [...chosen, j]));
    if (ranking === "mu-rank" && [...pairs.keys()].some((j) => j !== index && !covered.includes(j) && beats(j)))
      return undefined;
    chosen.push(index);
    covers.push(ranking === "mu-rank" ? [...pairs.keys()].filter((j) => isWithin(j, chosen)) : [...chosen]);
  }
  return rank.even >= 0 && rank.even % 2 === 0 ? covers : undefined;
}

/** Whether peeling off the vertices without an edge that stays leaves none. */
function isWellFounded(staying: readonly (readonly [from: string, to: string])[]): boolean {
  const remaining = new Map<string, number>(staying.flat().map((vertex) => [vertex, 0]));
  const sources = new Map<string, string[]>(staying.map(([, to]) => [to, []]));
  for (const [from, to] of staying) {
    remaining.set(from, (remaining.get(from) ?? 0) + 1);
    sources.get(to)?.push(from);
  }
  const peeled = [...remaining.keys()].filter((vertex) => remaining.get(vertex) === 0);
  for (const vertex of peeled) {
    for (const from of sources.get(vertex) ?? []) {
      remaining.set(from, (remaining.get(from) ?? 0) - 1);
      if (remaining.get(from) === 0) peeled.push(from);
    }
  }
  return peeled.length === remaining.size;
}

/** The first flaw of the certificate, or undefined if it proves that no run on the word satisfies its pairs. */
export function flawOf(
  automaton: Automaton,
  { prefix, cycle }: Lasso<Label>,
  certificate: Certificate,
): string | undefined {
  const { firstEdge, target, label, mark, markSets, alphabet } = automaton;
  const { pairs, levels, loopStart } = certificate;
  const period = levels.length - loopStart;
  if (loopStart < prefix.length || period <= 0 || period % cycle.length !== 0)
    return "the levels do not repeat with the word";
  if (!automaton.initial.every((state) => levels[0].has(state))) return "an initial state has no rank";
  const edges = [...new Set(mark)].map((id) => markSets[id]);
  const staying: [string, string][] = [];
  for (const [position, level] of levels.entries()) {
    const letter = prefix[position] ?? cycle[(position - prefix.length) % cycle.length];
    const following = position + 1 < levels.length ? position + 1 : loopStart;
    for (const [state, rank] of level) {
      const vertex = `state ${state} at position ${position}`;
      const covers = coversOf(certificate, rank, edges);
      if (!covers) return `${vertex} has a rank that the construction does not have`;
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        if (!alphabet.bdd.intersects(label[edge], letter)) continue;
        const next = levels[following].get(target[edge]);
        if (!next) return `a successor of ${vertex} has no rank`;
        const marks = markSets[mark[edge]];
        const isInB = (i: number): boolean => inB(pairs[rank.odd[i].index], marks);
        const at = covers.findIndex((covered, i) => isInB(i) || covered.some((j) => inG(pairs[j], marks)));
        const isStrict = at >= 0 && isInB(at);
        if (at >= 0 && (isStrict || at < covers.length - 1) && hasStateMarks(automaton, state))
          return `${vertex} is in a set that its rank excludes`;
        const order = compare(next, rank, at < 0 ? covers.length + 1 : at + 1);
        if (order > 0 || (order === 0 && isStrict)) return `an edge from ${vertex} leads to too high a rank`;
        if (order === 0 && at < 0) staying.push([vertex, `state ${target[edge]} at position ${following}`]);
      }
    }
  }
  return isWellFounded(staying) ? undefined : "a path stays at one rank forever without an odd vertex";
}
