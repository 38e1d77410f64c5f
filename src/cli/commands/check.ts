import { visible } from "../../formats/text.js";
import { CLAIM_NAMES, type Claim, check } from "../../operations/proofs.js";
import { choice, jsonOption } from "../args/options.js";
import type { Command } from "../command.js";

const SENTENCES: Readonly<Record<Claim, (a: string, b: string) => string>> = {
  included: (a, b) => `${a} is included in ${b}`,
  equivalent: (a, b) => `${a} is equivalent to ${b}`,
  complement: (a, b) => `${b} is the complement of ${a}`,
  universal: (a) => `${a} is universal`,
  empty: (a) => `${a} is empty`,
};

export const checkCommand: Command = {
  name: "check",
  summary: "print what a proof shows about these files, or where it fails (exit 1)",
  example: "omegac check --claim included system.proof system.hoa spec.hoa",
  operands: [
    ["<PROOF>", "a file written by --proof"],
    ["<A>", "a file of one automaton"],
    ["[B]", "the other side, or the result as it was printed"],
  ],
  decides: true,
  options: () => [
    choice("--claim <CLAIM>", "what the proof has to show; without it, the proof chooses", CLAIM_NAMES),
    jsonOption(),
  ],
  once: ({ claim }, [proof, ...files], tools) =>
    tools.answer(() => {
      const operands = files.map((file) => tools.input(file).operand);
      const result = check(tools.lines(proof), operands, proof, claim);
      const { holds, ...details } = result;
      const verdict = holds ? "proved" : "not proved";
      const fault = result.holds ? "" : `: ${proof}:${result.line} breaks the rule '${result.rule}': ${result.reason}`;
      const line = visible(`${verdict}: ${SENTENCES[result.claim](files[0], files[1])}${fault}`);
      return { holds, verdict, line, fields: () => details };
    }),
};
