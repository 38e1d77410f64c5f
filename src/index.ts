/**
 * The library. Every function is synchronous, leaves its arguments as they are, and neither prints nor exits.
 * Bad input throws a `ParseError` or an `UnsupportedError`, and a limit that is reached throws a `LimitError`.
 */

export type { Progress } from "./core/budget/limits.js";
export { LimitError, type Location, OmegacError, ParseError, UnsupportedError } from "./core/errors.js";
export type { AutomatonData, Edge } from "./formats/data/shape.js";
export type { Warning } from "./formats/source.js";
export * from "./library/constructions.js";
export type { Automaton } from "./library/handles.js";
export { type RefinesOptions, refines } from "./library/models.js";
export { type LoadOptions, loadModule, type ModelCheckOptions, modelCheck } from "./library/modules.js";
export type { AlgorithmOptions, Options } from "./library/options.js";
export { check } from "./library/proofs.js";
export * from "./library/questions.js";
export { type ParseOptions, parse, parseHoa, parseLtl, printBa, printDot, printHoa } from "./library/text.js";
export type { Explanation } from "./operations/explain.js";
export type { PropertyVerdict } from "./operations/modules.js";
export type { Algorithm, OutputOptions, ProofOptions } from "./operations/options.js";
export type { CheckResult } from "./operations/proofs.js";
export type { RefinesVerdict } from "./operations/refines.js";
export type { IndexTree, Statistics } from "./operations/statistics.js";
