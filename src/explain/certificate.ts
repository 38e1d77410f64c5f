/** An odd ranking of the run graph of a lasso word: the proof that no run is accepting. */

import type { Streett } from "../core/acceptance/streett.js";
import type { Ranking } from "../engines/rankings/fit.js";

/** An odd number with the index of a pair, counting pairs from 0. */
export interface OddRank {
  readonly number: number;
  readonly index: number;
}

/** The paper's ⟨⟨r1,j1⟩, ..., ⟨rm,jm⟩, r⟩. In the co-Büchi and GC rankings, an odd rank is followed by 0. */
export interface Rank {
  readonly odd: readonly OddRank[];
  readonly even: number;
}

export interface Certificate {
  readonly ranking: Ranking;
  readonly pairs: Streett;
  /** The rank of each state that a run can be in at each position. After the last level comes level `loopStart` again. */
  readonly levels: readonly ReadonlyMap<number, Rank>[];
  readonly loopStart: number;
}
