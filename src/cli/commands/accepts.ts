import { accepts } from "../../decide/membership.js";
import { readWord } from "../../formats/word.js";
import { removeAlternation } from "../../transform/alternation.js";
import { type Command, FILES } from "../command.js";
import { jsonOption, wordOption } from "../options.js";
import { undeclaredNote, yes } from "../render/verdict.js";

export const acceptsCommand: Command = {
  name: "accepts",
  summary: "print 'accepted' if some word that matches WORD is, or 'rejected' (exit 1)",
  example: "omegac accepts --word 'request & !grant; cycle{grant}' spec.hoa",
  operands: FILES,
  options: () => [wordOption(), jsonOption()],
  prepare: (flags) => {
    const word = readWord(flags.word ?? "", "--word");
    return ({ automaton }) => {
      const isNo = !accepts(removeAlternation(automaton), word);
      return { ...yes(flags, isNo ? "rejected" : "accepted"), isNo, note: undeclaredNote(automaton, word) };
    };
  },
};
