/** The entry of the executable: parses the command line, runs the command and gives the exit code. */
import { CommanderError, Command as Parser } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { visibleLines } from "../formats/text.js";
import { type Command, EXIT, type Flags } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { globalOptions, limitOptions } from "./options.js";
import { OutputClosed, openOutput } from "./output.js";
import { exitCodeOf, failureOf, failureText, PLAIN } from "./render/diagnostic.js";
import { writeError } from "./reporter.js";
import { run } from "./run.js";

const EPILOGUE: string = `
Exit codes: 0 yes or done, 1 no, 2 bad input or usage, 3 a limit was reached, 4 internal error.

Examples:
  omegac complement in.hoa
  omegac inclusion system.hoa spec.hoa`;

interface Invocation {
  readonly command: Command;
  readonly operands: readonly string[];
  readonly flags: Flags;
}

/** Throws a `CommanderError` after a usage error, the help or the version. */
function parse(args: readonly string[], writeOut: (text: string) => void): Invocation | undefined {
  let invocation: Invocation | undefined;
  const program = new Parser("omegac")
    .description("Complementation, inclusion and emptiness for ω-automata in the HOA format.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut, writeErr: (text) => writeError(visibleLines(text)) })
    .configureHelp({ showGlobalOptions: true })
    .addHelpText("after", EPILOGUE);
  for (const option of globalOptions()) program.addOption(option);
  for (const command of COMMANDS) {
    const parser = program
      .command(command.name)
      .description(command.summary)
      .addHelpText("after", `\nExample:\n  ${command.example}`);
    for (const [name, description] of command.operands) parser.argument(name, description);
    // Only a command that the line names can run, so the others need no options.
    if (args.includes(command.name))
      for (const option of [...command.options(), ...limitOptions()]) parser.addOption(option);
    parser.action(() => {
      invocation = { command, operands: parser.args, flags: parser.optsWithGlobals() };
    });
  }
  program.parse(args, { from: "user" });
  return invocation;
}

async function exitCodeFor(args: readonly string[]): Promise<number> {
  let help = "";
  try {
    const invocation = parse(args, (text) => {
      help += text;
    });
    return invocation ? await run(invocation.command, invocation.operands, invocation.flags) : EXIT.input;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    (await openOutput(undefined)).write(help);
    return error.exitCode === 0 ? EXIT.yes : EXIT.input;
  }
}

export async function main(args: readonly string[]): Promise<number> {
  try {
    return await exitCodeFor(args);
  } catch (error) {
    if (error instanceof OutputClosed) return EXIT.yes;
    const failure = failureOf(error);
    writeError(failureText(PLAIN, failure, "omegac"));
    return exitCodeOf(failure);
  }
}
