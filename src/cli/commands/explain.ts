import { Option } from "commander";
import { explain } from "../../decide/certificate/explain.js";
import { RANKINGS } from "../../engines/rankings/fit.js";
import { loadSvgRenderer } from "../../formats/svg.js";
import { letterTexts, writeWord } from "../../formats/word.js";
import { removeAlternation } from "../../transform/alternation.js";
import { choice, fileOption, jsonOption, wordOption } from "../args/options.js";
import { wordFor } from "../args/word.js";
import { type Command, FILES } from "../command.js";
import { explanationJson, explanationText } from "../report/explanation.js";
import { runGraphDot } from "../report/run-graph.js";
import { undeclaredWarning } from "../report/verdict.js";

export const explainCommand: Command = {
  name: "explain",
  summary: "print the odd ranking that proves a word rejected, or an accepting run",
  example: "omegac explain --word 'cycle{request & !grant}' spec.hoa",
  operands: FILES,
  options: () => [
    wordOption(),
    choice("--algorithm <NAME>", "the kind of ranking; by default the one for the acceptance", ["rank", ...RANKINGS]),
    jsonOption(),
    new Option("--svg", "draw the ranked run graph").conflicts("json"),
    fileOption(),
  ],
  prepare: async (flags) => {
    const wordOf = wordFor(flags.word);
    const render = flags.svg ? await loadSvgRenderer() : undefined;
    return (input) => {
      const automaton = removeAlternation(input.automaton);
      const word = wordOf(automaton);
      const letters = letterTexts(word);
      const explanation = explain(
        automaton,
        word,
        RANKINGS.find((name) => name === flags.algorithm),
      );
      const remarks = {
        warning: undeclaredWarning(automaton, word),
        note:
          automaton === input.automaton ? undefined : "the states are those of the automaton with alternation removed",
      };
      if (render) return { output: render(runGraphDot(automaton, letters, explanation)), ...remarks };
      if (flags.json)
        return { output: { word: writeWord(word), ...explanationJson(automaton, letters, explanation) }, ...remarks };
      return { output: explanationText(automaton, letters, explanation), ...remarks };
    };
  },
};
