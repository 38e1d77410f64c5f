/**
 * Finds the labels of a list that share a letter with a given one, without trying each. Automata over thousands of
 * symbols have as many edges at one state, and each meets few others.
 *
 * It is a trie that splits the labels on their first variable, and grows only where it is asked. What a search counts as
 * work depends on the labels alone, not on how much of the trie was there.
 */
import { checkLimits, spend } from "../budget/budget.js";
import { tuning } from "../budget/tuning.js";
import { type IntList, ints, range, sortPrefix } from "../collections/ints.js";
import { type Bdd, FALSE, type Label, TRUE } from "./bdd.js";

const UNSPLIT: number = -1;
const LEAF: number = -2;

interface TrieNode {
  /** Positions in the list, and what is left of their labels here. */
  readonly positions: Int32Array;
  readonly labels: Int32Array;
  variable: number;
  low: TrieNode | undefined;
  high: TrieNode | undefined;
}

function trieNode(positions: Int32Array, labels: Int32Array): TrieNode {
  return { positions, labels, variable: UNSPLIT, low: undefined, high: undefined };
}

export class LabelIndex {
  private readonly root: TrieNode;

  constructor(
    private readonly bdd: Bdd,
    labels: Int32Array,
  ) {
    this.root = trieNode(range(labels.length), labels);
  }

  /** Replaces the content of `found` by the positions of the labels that meet `guard`, ascending. */
  find(guard: Label, found: IntList): void {
    const { bdd } = this;
    found.length = 0;
    let leaves = 0;
    const pending: [TrieNode, Label][] = [[this.root, guard]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      let [node, rest] = next;
      if (node.variable === UNSPLIT) this.split(node);
      if (!node.low || !node.high || rest === TRUE) {
        spend(1 + node.labels.length);
        for (let i = 0; i < node.labels.length; i++)
          if (bdd.intersects(node.labels[i], rest)) found.push(node.positions[i]);
        leaves++;
        continue;
      }
      // No label here speaks of an earlier variable.
      while (bdd.variableOf(rest) < node.variable) rest = bdd.or(bdd.low(rest), bdd.high(rest));
      const low = bdd.cofactor(rest, node.variable, false);
      const high = bdd.cofactor(rest, node.variable, true);
      if (low !== FALSE) pending.push([node.low, low]);
      if (high !== FALSE) pending.push([node.high, high]);
    }
    if (leaves < 2) return;
    sortPrefix(found.data, found.length);
    let distinct = 0;
    for (let i = 0; i < found.length; i++)
      if (i === 0 || found.data[i] !== found.data[distinct - 1]) found.data[distinct++] = found.data[i];
    found.length = distinct;
  }

  /** A split that would copy many labels to both sides is not made, or the trie could grow exponentially. */
  private split(node: TrieNode): void {
    const { bdd } = this;
    const { positions, labels } = node;
    node.variable = LEAF;
    if (labels.length <= tuning.unindexedLabels) return;
    let variable = bdd.variableOf(TRUE);
    for (let i = 0; i < labels.length; i++) variable = Math.min(variable, bdd.variableOf(labels[i]));
    if (variable === bdd.variableOf(TRUE)) return;
    const side = (value: boolean): TrieNode => {
      const [kept, rests] = [ints(labels.length), ints(labels.length)];
      let count = 0;
      for (let i = 0; i < labels.length; i++) {
        kept[count] = positions[i];
        rests[count] = bdd.cofactor(labels[i], variable, value);
        if (rests[count] !== FALSE) count++;
      }
      return trieNode(kept.subarray(0, count), rests.subarray(0, count));
    };
    checkLimits();
    const [low, high] = [side(false), side(true)];
    if (low.labels.length + high.labels.length > (1 + tuning.indexOverlap) * labels.length) return;
    node.variable = variable;
    node.low = low;
    node.high = high;
  }
}
