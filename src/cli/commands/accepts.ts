import { accepts } from "../../operations/verdicts.js";
import { wordReader } from "../../operations/words.js";
import { jsonOption, wordOption } from "../args/options.js";
import { type Command, FILES } from "../command.js";

export const acceptsCommand: Command = {
  name: "accepts",
  summary: "print 'accepted' if some word that matches WORD is, or 'rejected' (exit 1)",
  example: "omegac accepts --word 'request & !grant; cycle{grant}' spec.hoa",
  operands: FILES,
  decides: true,
  options: () => [wordOption(), jsonOption()],
  prepare: (flags) => {
    const wordFor = wordReader(flags.word ?? "", "--word");
    return ({ operand }) => {
      const holds = accepts(operand, wordFor);
      return { holds, verdict: holds ? "accepted" : "rejected" };
    };
  },
};
