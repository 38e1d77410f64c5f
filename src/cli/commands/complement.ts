import { complement } from "../../complement/complement.js";
import { writeHoa } from "../../formats/hoa/write.js";
import { removeAlternation } from "../../transform/alternation.js";
import { type Command, FILES } from "../command.js";
import { algorithmOption, hoaOptions } from "../options.js";

export const complementCommand: Command = {
  name: "complement",
  summary: "print the complement of each automaton",
  example: "omegac complement --to buchi spec.hoa -o negated.hoa",
  operands: FILES,
  options: () => [algorithmOption(), ...hoaOptions()],
  prepare:
    (flags) =>
    ({ automaton }) => ({ output: writeHoa(complement(removeAlternation(automaton), flags), flags.oneLine) }),
};
