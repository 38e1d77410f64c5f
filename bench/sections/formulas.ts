/** The translation of LTL beside `ltl2tgba`, on the formulas that Spot's generators print. */
import { execFileSync } from "node:child_process";
import { measure } from "../measure.js";
import { BENCHMARKS_PAGE, type Row, type Section, type Settings, UsageError } from "../section.js";
import { commandOf, complementOutcome, TOOLS } from "../tools.js";
import { summaryTable } from "./random.js";

/** The command that prints the formulas of each source. */
const SOURCES: Readonly<Record<string, string>> = {
  random: "randltl -n 50 --seed 1 --tree-size 15..30 4",
  patterns: "genltl --dac-patterns",
  "fairness families": "genltl --gh-r=1..4 --go-theta=2..5 --gf-equiv=2..4 --sejk-k=2..4",
  "nested families": "genltl --u-left=4..8 --r-left=4..8 --ccj-alpha=4..6 --tv-uu=4..6",
  "counting families": "genltl --rv-counter=3..6 --gf-equiv-xn=4..7 --ms-phi-h=2..4",
};
/** The arguments of omegac and of `ltl2tgba` for each form of the result. */
const FORMS: Readonly<Record<string, readonly [string, string]>> = {
  default: ["convert", "--small"],
  Büchi: ["convert --to buchi", "--buchi"],
  deterministic: ["determinize", "--deterministic --parity"],
};

function formulasOf(command: string): string[] {
  const [program, ...args] = command.split(" ");
  return execFileSync(program, args, { encoding: "utf8" }).split("\n").filter(Boolean);
}

async function* measureFormulas({ tools, quick, timeout }: Settings): AsyncIterable<Row> {
  if (TOOLS.spot.version === undefined) throw new UsageError("the formulas come from Spot, which is not on PATH");
  for (const [form, [ours, theirs]] of Object.entries(FORMS)) {
    for (const [source, command] of Object.entries(SOURCES)) {
      for (const input of formulasOf(command).slice(0, quick ? 1 : undefined)) {
        for (const tool of tools) {
          const line =
            tool === "spot"
              ? ["ltl2tgba", ...theirs.split(" "), "-f", input]
              : commandOf(tool, ...ours.split(" "), `ltl:${input}`);
          yield { tool, suite: `${source}, ${form}`, input, ...complementOutcome(await measure(line, timeout)) };
        }
      }
    }
  }
}

export const formulasSection: Section = {
  summary: "the translation of LTL formulas; needs Spot's generators",
  tools: ["omegac", "spot"],
  timeout: 3,
  page: BENCHMARKS_PAGE,
  measure: measureFormulas,
  report: (rows, timeout) => ({ text: summaryTable(rows, timeout, true) }),
};
