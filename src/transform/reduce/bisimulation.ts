/**
 * The coarsest bisimulation that respects labels and marks, by refining signatures. Only states whose successors
 * changed class are looked at again, and the largest part of a split keeps its number, so a state changes class at
 * most log n times [JW23].
 */

import { type Automaton, type Graph, sourcesOf } from "../../core/automata/automaton.js";
import { spend } from "../../core/budget/budget.js";
import { tuning } from "../../core/budget/tuning.js";
import { copyRange, type Groups, groupBy, IntList, ints, range } from "../../core/collections/ints.js";
import { SequenceTable } from "../../core/collections/tables.js";
import { reversed } from "../../core/graphs/components.js";
import { firstOfClass, type Rebuilt, rebuildWithOrigin } from "../rebuild.js";

class Partition {
  readonly classOf: Int32Array;
  classCount: number = 1;
  /** Class c is `states[begin[c]]` up to `states[end[c] - 1]`, and its first `stale[c]` states need a new signature. */
  private readonly states: Int32Array;
  private readonly position: Int32Array;
  private readonly begin: Int32Array;
  private readonly end: Int32Array;
  private readonly stale: Int32Array;
  private readonly pending: IntList = new IntList();
  private readonly backward: Graph;
  private signatures: SequenceTable = new SequenceTable();
  /** For each signature, its part within the class being split, or -1. */
  private readonly partOfSignature: IntList = new IntList();
  private readonly edges: IntList = new IntList();
  private readonly signature: IntList = new IntList();
  private readonly moved: IntList = new IntList();

  constructor(private readonly automaton: Automaton) {
    const { stateCount } = automaton;
    this.classOf = ints(stateCount);
    this.states = range(stateCount);
    this.position = range(stateCount);
    this.begin = ints(stateCount);
    this.end = ints(stateCount);
    this.stale = ints(stateCount);
    this.backward = reversed(automaton, sourcesOf(automaton));
    this.end[0] = this.stale[0] = stateCount;
    this.pending.push(0);
    for (let next = 0; next < this.pending.length; next++) this.split(this.pending.data[next]);
  }

  private sortEdges(state: number): Int32Array {
    const { firstEdge, target, mark } = this.automaton;
    const { classOf } = this;
    const first = firstEdge[state];
    const count = firstEdge[state + 1] - first;
    this.edges.makeRoom(count);
    const edges = this.edges.data;
    if (count > 32) {
      for (let i = 0; i < count; i++) edges[i] = first + i;
      return edges.subarray(0, count).sort((e, f) => classOf[target[e]] - classOf[target[f]] || mark[e] - mark[f]);
    }
    for (let i = 0; i < count; i++) {
      const edge = first + i;
      let j = i;
      for (
        ;
        j > 0 && (classOf[target[edges[j - 1]]] - classOf[target[edge]] || mark[edges[j - 1]] - mark[edge]) > 0;
        j--
      ) {
        edges[j] = edges[j - 1];
      }
      edges[j] = edge;
    }
    return edges;
  }

  /** The letters on which the state reaches each class with each mark set. */
  private signatureOf(state: number): number {
    const { firstEdge, target, mark, label, alphabet } = this.automaton;
    const count = firstEdge[state + 1] - firstEdge[state];
    const edges = this.sortEdges(state);
    spend(2 + count);
    this.signature.makeRoom(3 * count);
    const cells = this.signature.data;
    let length = 0;
    for (let i = 0; i < count; i++) {
      const edge = edges[i];
      const next = this.classOf[target[edge]];
      if (length > 0 && cells[length - 3] === next && cells[length - 2] === mark[edge]) {
        cells[length - 1] = alphabet.bdd.or(cells[length - 1], label[edge]);
      } else {
        cells[length++] = next;
        cells[length++] = mark[edge];
        cells[length++] = label[edge];
      }
    }
    return this.signatures.intern(cells, length);
  }

  /** Numbers the signatures of these states from 0, last state first. */
  private partsOf(states: Int32Array): { parts: Int32Array; count: number } {
    if (this.signatures.cells.length > tuning.signatureCells) this.signatures = new SequenceTable();
    const { partOfSignature } = this;
    const parts = ints(states.length);
    const seen: number[] = [];
    for (let i = states.length - 1; i >= 0; i--) {
      const signature = this.signatureOf(states[i]);
      partOfSignature.padTo(signature + 1, -1);
      if (partOfSignature.data[signature] < 0) partOfSignature.data[signature] = seen.push(signature) - 1;
      parts[i] = partOfSignature.data[signature];
    }
    for (const signature of seen) partOfSignature.data[signature] = -1;
    return { parts, count: seen.length };
  }

  private split(id: number): void {
    const start = this.begin[id];
    const size = this.end[id] - start;
    // The states that are not stale share one signature, so one of them stands for the rest, and its part comes last.
    const sampled = Math.min(this.stale[id] + 1, size);
    this.stale[id] = 0;
    if (size === 1) return;
    const sample = copyRange(this.states, start, start + sampled);
    const { parts, count } = this.partsOf(sample);
    if (count === 1) return;
    this.divide(id, sample, groupBy(parts, count));
    this.markPredecessorsStale();
  }

  /** Makes a class of each part of the sample, and lists in `moved` the states that change class. */
  private divide(id: number, sample: Int32Array, { first, members }: Groups): void {
    const { states, position, begin, end, classOf, moved } = this;
    const count = first.length - 1;
    const unsampled = end[id] - begin[id] - sample.length;
    const sizeOf = (part: number): number => first[part + 1] - first[part] + (part === 0 ? unsampled : 0);
    let largest = 0;
    for (let part = 1; part < count; part++) if (sizeOf(part) > sizeOf(largest)) largest = part;
    moved.length = 0;
    for (let part = count - 1, at = begin[id]; part >= 0; at += sizeOf(part--)) {
      for (let k = first[part], i = at; k < first[part + 1]; k++, i++) {
        states[i] = sample[members[k]];
        position[states[i]] = i;
      }
      const partId = part === largest ? id : this.classCount++;
      begin[partId] = at;
      end[partId] = at + sizeOf(part);
      for (let i = at; partId !== id && i < end[partId]; i++) {
        classOf[states[i]] = partId;
        moved.push(states[i]);
      }
    }
  }

  private markPredecessorsStale(): void {
    const { moved } = this;
    const { firstEdge, target } = this.backward;
    for (let i = 0; i < moved.length; i++) {
      for (let edge = firstEdge[moved.data[i]]; edge < firstEdge[moved.data[i] + 1]; edge++)
        this.markStale(target[edge]);
    }
  }

  private markStale(state: number): void {
    const { states, position } = this;
    const id = this.classOf[state];
    const slot = this.begin[id] + this.stale[id];
    if (position[state] < slot || this.end[id] - this.begin[id] === 1) return;
    if (this.stale[id]++ === 0) this.pending.push(id);
    states[position[state]] = states[slot];
    position[states[slot]] = position[state];
    states[slot] = state;
    position[state] = slot;
  }
}

export interface Classes {
  readonly classOf: Int32Array;
  readonly classCount: number;
}

export function bisimulation(automaton: Automaton): Classes {
  const { stateCount } = automaton;
  if (stateCount < 2) return { classOf: ints(stateCount), classCount: stateCount };
  return new Partition(automaton);
}

/** Keeps determinism, completeness and marks on states. Gives the automaton itself if nothing merges. */
export function mergeBisimilarWithOrigin(automaton: Automaton): Rebuilt {
  const { classOf, classCount } = bisimulation(automaton);
  if (classCount === automaton.stateCount) return { automaton, origin: range(classCount) };
  return rebuildWithOrigin(automaton, { representative: firstOfClass(classOf) });
}

export function mergeBisimilar(automaton: Automaton): Automaton {
  return mergeBisimilarWithOrigin(automaton).automaton;
}
