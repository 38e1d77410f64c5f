import { writeHoa } from "../../formats/hoa/write.js";
import { convert } from "../../transform/combine.js";
import { type Command, FILES } from "../command.js";
import { hoaOptions } from "../options.js";

export const convertCommand: Command = {
  name: "convert",
  summary: "print each automaton again, with the same language",
  example: "omegac convert --to buchi --state-based --reduce fast spec.hoa",
  operands: FILES,
  options: () => hoaOptions("none"),
  prepare:
    (flags) =>
    ({ automaton }) => ({ output: writeHoa(convert(automaton, flags), flags.oneLine) }),
};
