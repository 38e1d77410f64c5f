/** An odd ranking of the run graph of a lasso word: the proof that no run is accepting. */

import type { Streett } from "../core/acceptance/streett.js";
import type { Ranking } from "../engines/rankings/fit.js";
import type { Rank } from "../engines/rankings/rank.js";

export interface Certificate {
  readonly ranking: Ranking;
  readonly pairs: Streett;
  /** The rank of each state that a run can be in at each position. After the last level comes level `loopStart` again. */
  readonly levels: readonly ReadonlyMap<number, Rank>[];
  readonly loopStart: number;
}
