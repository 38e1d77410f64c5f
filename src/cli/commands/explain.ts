import { Option } from "commander";
import { note } from "../../core/budget/budget.js";
import { isAutomaton } from "../../core/operand.js";
import { loadSvgRenderer } from "../../formats/svg.js";
import { explain, explanationData } from "../../operations/explain.js";
import { EXPLAIN_ALGORITHMS } from "../../operations/options.js";
import { wordReader } from "../../operations/words.js";
import { choice, fileOption, jsonOption, wordOption } from "../args/options.js";
import { type Command, FILES } from "../command.js";
import { explanationText } from "../report/explanation.js";
import { runGraphDot } from "../report/run-graph.js";

export const explainCommand: Command = {
  name: "explain",
  summary: "print the odd ranking that proves a word rejected, or an accepting run",
  example: "omegac explain --word 'cycle{request & !grant}' spec.hoa",
  operands: FILES,
  options: () => [
    wordOption(),
    choice("--algorithm <NAME>", "the kind of ranking; by default the one for the acceptance", EXPLAIN_ALGORITHMS),
    jsonOption(),
    new Option("--svg", "draw the ranked run graph").conflicts("json"),
    fileOption(),
  ],
  prepare: async (flags) => {
    const wordFor = wordReader(flags.word ?? "", "--word");
    const render = flags.svg ? await loadSvgRenderer() : undefined;
    return ({ operand }) => {
      const explained = explain(operand, wordFor, flags);
      const { automaton, letters, explanation } = explained;
      const built = isAutomaton(operand) ? "with alternation removed" : "that 'convert' prints";
      if (automaton !== operand) note(`the states are those of the automaton ${built}`);
      if (render) return { output: render(runGraphDot(automaton, letters, explanation)) };
      return { output: flags.json ? explanationData(explained) : explanationText(automaton, letters, explanation) };
    };
  },
};
