import { Option } from "commander";
import { loadSvgRenderer } from "../../formats/svg.js";
import { drawing } from "../../operations/statistics.js";
import { fileOption } from "../args/options.js";
import { moduleOptions } from "../args/systems.js";
import { type Command, FILES } from "../command.js";

export const drawCommand: Command = {
  name: "draw",
  summary: "draw each automaton or model, in DOT or SVG",
  example: "omegac draw --svg spec.hoa -o spec.svg",
  operands: FILES,
  options: () => [new Option("--svg", "lay the picture out as SVG"), ...moduleOptions(), fileOption()],
  prepare: async (flags) => {
    const render = flags.svg ? await loadSvgRenderer() : String;
    return ({ operand }) => ({ output: render(drawing(operand)) });
  },
};
