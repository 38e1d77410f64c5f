/** The unreduced sizes of the ranking constructions as the number of pairs grows at a fixed number of states. */
import { type Algorithm, complement, LimitError, parseHoa } from "../src/index.js";
import { ABSENT, figure, geometricMean, table } from "./report.js";
import { type Condition, dice, parity, randomAutomaton, streett, times } from "./workloads.js";

const STATES: number = 4;
const PAIRS: readonly number[] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 32];
const MAX_STATES: number = 20_000;
const TIMEOUT: number = 2;

/** The mean and the largest size among the inputs that reach no limit. */
function sizes(condition: Condition, algorithm: Algorithm, count: number): string {
  process.stderr.write(".");
  const roll = dice(condition.sets);
  const found = times(count, () => {
    const [automaton] = parseHoa(randomAutomaton(roll, { states: STATES, condition, density: 1.5, stateBased: true }));
    try {
      return complement(automaton, { algorithm, reduce: "none", maxStates: MAX_STATES, timeout: TIMEOUT }).stateCount;
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }).filter((size) => size !== undefined);
  const summary = found.length > 0 ? `${figure(geometricMean(found))} / ${figure(Math.max(...found))}` : ABSENT;
  return found.length === count ? summary : `${summary}, ${count - found.length} stopped`;
}

export function rankingsTable(count: number): string {
  const rows = PAIRS.map((k) => [
    String(k),
    sizes(streett(k, 30, 50), "rabin-rank", count),
    sizes(streett(k, 30, 50), "mu-rank", count),
    sizes(parity(2 * k), "rabin-rank", count),
    sizes(parity(2 * k), "parity-rank", count),
  ]);
  return table(
    ["k", "Streett, `rabin-rank`", "Streett, `mu-rank`", "parity, `rabin-rank`", "parity, `parity-rank`"],
    rows,
  );
}
