/**
 * The product of all states of an automaton with all states of its opposite, an automaton for the complement of its
 * language. It tells which pairs of states share a word, and so, exactly, which states of a deterministic automaton
 * have the same language. The cost is the product of the sizes, so callers build it within an `attempt`.
 */
import type { Formula } from "../../core/acceptance.js";
import type { Automaton, Graph } from "../../core/automaton.js";
import { spend } from "../../core/budget.js";
import { reachableFrom, reversed } from "../../core/components.js";
import { CycleFinder } from "../../core/cycles.js";
import { IntList, ints, tabulate } from "../../core/ints.js";
import { SequenceTable } from "../../core/tables.js";
import { conjoin, ProductMarks } from "../product.js";

export class Meetings {
  /** The pair of state s and opposite state o is `s * width + o`. */
  readonly width: number;
  readonly graph: Graph;
  readonly formula: Formula;
  /** By pair: whether some word is accepted from both, and whether some finite word leads to both. */
  readonly share: Int32Array;
  readonly reached: Int32Array;

  constructor(
    readonly automaton: Automaton,
    opposite: Automaton,
  ) {
    this.width = opposite.stateCount;
    this.graph = pairGraph(automaton, opposite);
    this.formula = conjoin(automaton.acceptance, opposite.acceptance).formula;
    const finder = new CycleFinder(this.graph);
    const accepting = finder.components().filter((edges) => finder.hasAccepting([edges], this.formula));
    this.share = reachableFrom(
      reversed(this.graph, finder.source),
      accepting.map((edges) => finder.source[edges[0]]),
    );
    this.reached = reachableFrom(
      this.graph,
      automaton.initial.flatMap((state) => opposite.initial.map((other) => state * this.width + other)),
    );
  }

  /**
   * Numbers the states by the opposite states they share a word with. A reachable state of a deterministic automaton
   * accepts all words that the opposite states reached with it reject, so there, equal numbers mean equal languages.
   */
  classes(): Int32Array {
    const rows = new SequenceTable();
    return tabulate(this.automaton.stateCount, (state) =>
      rows.intern(this.share.subarray(state * this.width, (state + 1) * this.width)),
    );
  }
}

function pairGraph(left: Automaton, right: Automaton): Graph {
  const { bdd } = left.alphabet;
  const stateCount = left.stateCount * right.stateCount;
  spend(2 * stateCount + (left.target.length * right.target.length) / 4);
  const marks = new ProductMarks(left.markSets, right.markSets, left.acceptance.setCount);
  const firstEdge = ints(stateCount + 1);
  const target = new IntList();
  const mark = new IntList();
  for (let p = 0, pair = 0; p < left.stateCount; p++) {
    for (let q = 0; q < right.stateCount; q++, pair++) {
      for (let edge = left.firstEdge[p]; edge < left.firstEdge[p + 1]; edge++) {
        for (let other = right.firstEdge[q]; other < right.firstEdge[q + 1]; other++) {
          if (!bdd.intersects(left.label[edge], right.label[other])) continue;
          target.push(left.target[edge] * right.stateCount + right.target[other]);
          mark.push(marks.intern(left.mark[edge], right.mark[other]));
        }
      }
      firstEdge[pair + 1] = target.length;
      spend(target.length - firstEdge[pair]);
    }
  }
  return { stateCount, firstEdge, target: target.view(), mark: mark.view(), markSets: marks.markSets };
}
