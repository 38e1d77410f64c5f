import { WrongResult } from "../core/automata/wrong-result.js";
import { writeWord } from "./word.js";

/** Runs a construction, and spells out the word if its check fails. */
export function withCounterexample<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof WrongResult ? new Error(`${error.message} ${writeWord(error.word)}`) : error;
  }
}
