import { Option } from "commander";
import { writeDot } from "../../formats/dot.js";
import { loadSvgRenderer } from "../../formats/svg.js";
import { automatonOf } from "../../operations/operands.js";
import { fileOption } from "../args/options.js";
import { moduleOptions } from "../args/systems.js";
import { type Command, FILES } from "../command.js";

export const drawCommand: Command = {
  name: "draw",
  summary: "draw each automaton, in DOT or SVG",
  example: "omegac draw --svg spec.hoa -o spec.svg",
  operands: FILES,
  options: () => [new Option("--svg", "lay the picture out as SVG"), ...moduleOptions(), fileOption()],
  prepare: async (flags) => {
    const render = flags.svg ? await loadSvgRenderer() : String;
    return ({ operand }) => ({ output: render(writeDot(automatonOf(operand))) });
  },
};
