/** The μR-matrix of a level, and its tree of ordered partitions (TOP). */
import type { Rank } from "../engines/rankings/rank.js";

/** An odd rank 2i − 1 as i, with its pair counted from 1; or the filler 1 with pair 0. */
export type MatrixCell = readonly [number: number, pair: number];

export interface TopNode {
  /** Empty for a rank that no state has at this level. */
  readonly states: readonly number[];
  readonly children: readonly TopNode[];
}

export function matrixOf(ranks: readonly Rank[], columns: number): MatrixCell[][] {
  return ranks.map(({ odd }) =>
    Array.from(
      { length: columns },
      (_, i): MatrixCell => (i < odd.length ? [(odd[i].number + 1) / 2, odd[i].index + 1] : [1, 0]),
    ),
  );
}

/** @param rows the numeric projection of a matrix, by state */
export function topOf(rows: ReadonlyMap<number, readonly number[]>, column: number = 0): TopNode {
  const highest = [...rows.values()].reduce((most, row) => Math.max(most, row[column] ?? 0), 0);
  const cell = (number: number): TopNode =>
    topOf(new Map([...rows].filter(([, row]) => row[column] === number)), column + 1);
  return { states: [...rows.keys()], children: Array.from({ length: highest }, (_, i) => cell(i + 1)) };
}

/** With as many columns as the longest rank needs: more would only hang a chain below each leaf. */
export function topOfLevel(level: ReadonlyMap<number, Rank>): TopNode {
  const ranks = [...level.values()];
  const matrix = matrixOf(
    ranks,
    ranks.reduce((most, { odd }) => Math.max(most, odd.length), 0),
  );
  return topOf(new Map([...level.keys()].map((state, i) => [state, matrix[i].map(([number]) => number)])));
}
