/** The table of engines. An entry here is an `--algorithm` of the command line and of the library. */
import type { Automaton } from "../core/automata/automaton.js";
import type { Engine } from "./engine.js";
import { rankingEngine } from "./rankings/build.js";
import { rankingFor } from "./rankings/fit.js";
import { TREES } from "./trees/build.js";

export const ENGINES = {
  "mu-rank": rankingEngine("mu-rank"),
  "parity-rank": rankingEngine("parity-rank"),
  "rabin-rank": rankingEngine("rabin-rank"),
  "gc-rank": rankingEngine("gc-rank"),
  "buchi-rank": rankingEngine("buchi-rank"),
  determinize: TREES,
} as const satisfies Record<string, Engine>;

export type EngineName = keyof typeof ENGINES;

/**
 * `auto` lets several engines compete, `rank` stands for the paper's construction for the acceptance at hand, and
 * `refine` runs the trees on a part of the input.
 */
export type Algorithm = "auto" | "rank" | EngineName | "refine";

export const ALGORITHMS: readonly Algorithm[] = ["auto", "rank", ...(Object.keys(ENGINES) as EngineName[]), "refine"];

export function engineFor(algorithm: "rank" | EngineName, input: Automaton): EngineName {
  return algorithm === "rank" ? rankingFor(input) : algorithm;
}

/** Whether an algorithm can give a deterministic complement. All but the rankings can. */
export function isDeterministicEngine(name: string): boolean {
  return Object.hasOwn(ENGINES, name) ? ENGINES[name as EngineName].isDeterministic : name !== "rank";
}
