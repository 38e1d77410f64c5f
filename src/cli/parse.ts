/** The command line. */

import { Command as Parser } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { visibleLines } from "../formats/text.js";
import { inputOptions, settledFlags } from "./args/formats.js";
import { globalOptions, limitOptions, pairsOption, verdictOptions } from "./args/options.js";
import type { Command, Flags } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { writeError } from "./report/reporter.js";

const EPILOGUE: string = `
Exit codes: 0 yes or done, 1 no, 2 bad input or usage, 3 a limit was reached, 4 internal error.

Examples:
  omegac complement in.hoa
  omegac inclusion system.hoa 'ltl:G(request -> F grant)'
  omegac refines impl.dot spec.dot --fair 'SF(Take(*))'`;

export interface Invocation {
  readonly command: Command;
  readonly operands: readonly string[];
  readonly flags: Flags;
}

function takesPairs(command: Command): boolean {
  return "takesPairs" in command && command.takesPairs === true;
}

/**
 * Each subcommand declares these options itself. If the program parsed them from the whole line, it would mistake an
 * option's value for a flag.
 */
function addGlobalOptions(parser: Parser): void {
  parser.version(manifest.version);
  for (const option of globalOptions()) parser.addOption(option);
}

function declare(parser: Parser, command: Command): void {
  const pairs = takesPairs(command) ? [pairsOption()] : [];
  parser.addHelpText("after", `\nExample:\n  ${command.example}`);
  const verdicts = command.decides ? verdictOptions("prepare" in command) : [];
  for (const option of [...command.options(), ...pairs, ...verdicts, ...inputOptions(), ...limitOptions()])
    parser.addOption(option);
  addGlobalOptions(parser);
  if (pairs.length === 0) return;
  // Commander cannot let an option stand for operands, so `checkOperands` requires them.
  parser.usage(`${parser.usage()}\n       omegac ${command.name} [options] --pairs <FILE>`);
  for (const operand of parser.registeredArguments) operand.argOptional();
}

function checkOperands(parser: Parser): void {
  const missing = parser.registeredArguments[parser.args.length];
  if (parser.opts().pairs === undefined) {
    if (missing) parser.error(`error: missing required argument '${missing.name()}'`);
  } else if (parser.args.length > 0) parser.error("error: --pairs stands for the operands, so there can be none");
}

/** Throws a `CommanderError` after a usage error, the help or the version. */
export function parse(args: readonly string[], writeOut: (text: string) => void): Invocation {
  let invocation: Invocation | undefined;
  const program = new Parser("omegac")
    .description("Complementation, inclusion and emptiness for ω-automata, LTL formulas and TLA+ models.")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut, writeErr: (text) => writeError(visibleLines(text)) })
    .addHelpText("after", EPILOGUE);
  addGlobalOptions(program);
  // Only a command that the line names can run, and only the program's own help and errors list the others.
  const first = COMMANDS.find(({ name }) => name === args[0]);
  for (const command of first ? [first] : COMMANDS) {
    const parser = program.command(command.name).description(command.summary);
    for (const [name, description] of command.operands) parser.argument(name, description);
    if (args.includes(command.name)) declare(parser, command);
    parser.action(() => {
      if (takesPairs(command)) checkOperands(parser);
      const before = Object.entries(program.opts()).filter(([key]) => program.getOptionValueSource(key) === "cli");
      invocation = {
        command,
        operands: parser.args,
        flags: settledFlags({ ...parser.opts(), ...Object.fromEntries(before) }, command.operands.length > 1),
      };
    });
  }
  program.parse(args, { from: "user" });
  if (!invocation) throw new Error("the command line names no command");
  return invocation;
}
