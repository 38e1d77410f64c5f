import { accepts } from "../../decide/membership.js";
import { removeAlternation } from "../../transform/alternation.js";
import { jsonOption, wordOption } from "../args/options.js";
import { wordFor } from "../args/word.js";
import { type Command, FILES } from "../command.js";
import { undeclaredWarning, yes } from "../report/verdict.js";

export const acceptsCommand: Command = {
  name: "accepts",
  summary: "print 'accepted' if some word that matches WORD is, or 'rejected' (exit 1)",
  example: "omegac accepts --word 'request & !grant; cycle{grant}' spec.hoa",
  operands: FILES,
  decides: true,
  options: () => [wordOption(), jsonOption()],
  prepare: (flags) => {
    const wordOf = wordFor(flags.word);
    return ({ automaton }) => {
      const word = wordOf(automaton);
      const isNo = !accepts(removeAlternation(automaton), word);
      return { ...yes(flags, isNo ? "rejected" : "accepted"), isNo, warning: undeclaredWarning(automaton, word) };
    };
  },
};
