/**
 * The marks that paths from one node can collect. Of the paths to a node only those count whose marks no other's dominate.
 * Adding the same marks to both keeps that order, so no better path is lost.
 */
import type { MarkTable } from "../core/acceptance/marks.js";
import type { Graph } from "../core/automata/automaton.js";
import { spend } from "../core/budget/budget.js";
import { IntList, unset } from "../core/collections/ints.js";
import type { MarkOrder } from "../simulation/dominance.js";

export class BestPaths {
  /** The nodes that the last search reached. */
  readonly reached: IntList = new IntList();
  /** By node, its latest path. The best paths to a node are a linked list. */
  private readonly latest: Int32Array;
  /** By path, in the order of the search. One that another has replaced has no node. */
  private readonly node: IntList = new IntList();
  private readonly mark: IntList = new IntList();
  private readonly rival: IntList = new IntList();

  /** @param marks numbers the marks of the graph, and those of its paths */
  constructor(
    private readonly graph: Graph,
    private readonly marks: MarkTable,
    private readonly isAtMost: MarkOrder,
  ) {
    this.latest = unset(graph.stateCount);
  }

  /** Takes time in proportion to what it reaches. */
  search(start: number): void {
    const { firstEdge, target, mark } = this.graph;
    for (const node of this.reached.view()) this.latest[node] = -1;
    for (const list of [this.reached, this.node, this.mark, this.rival]) list.length = 0;
    this.add(start, 0);
    for (let path = 0; path < this.node.length; path++) {
      const [node, before] = [this.node.data[path], this.mark.data[path]];
      if (node < 0) continue;
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++)
        if (target[edge] !== node) this.add(target[edge], this.marks.unite(before, mark[edge]));
    }
  }

  /** The numbers of the best marks, ascending. */
  marksTo(node: number): number[] {
    const found: number[] = [];
    for (let path = this.latest[node]; path >= 0; path = this.rival.data[path]) found.push(this.mark.data[path]);
    return found.sort((a, b) => a - b);
  }

  private add(node: number, mark: number): void {
    const { latest, isAtMost } = this;
    const [marks, rivals] = [this.mark.data, this.rival.data];
    spend(2);
    if (latest[node] < 0) this.reached.push(node);
    for (let path = latest[node]; path >= 0; path = rivals[path]) {
      spend(1);
      if (mark === marks[path] || isAtMost(mark, marks[path])) return;
    }
    let kept = -1;
    for (let path = latest[node]; path >= 0; ) {
      const next = rivals[path];
      if (isAtMost(marks[path], mark)) this.node.data[path] = -1;
      else [rivals[path], kept] = [kept, path];
      path = next;
    }
    latest[node] = this.node.length;
    this.node.push(node);
    this.mark.push(mark);
    this.rival.push(kept);
  }
}
