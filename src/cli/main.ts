/** The entry of the executable: parses the command line, runs the command and gives the exit code. */

import { CommanderError } from "commander";
import { EXIT } from "./command.js";
import { OutputClosed, openOutput } from "./io/output.js";
import { flushTerminals } from "./io/system.js";
import { parse } from "./parse.js";
import { exitCodeOf, failureOf, failureText, PLAIN } from "./report/diagnostic.js";
import { writeError } from "./report/reporter.js";
import { run } from "./run/run.js";

export { warmUp } from "./startup/warm-up.js";

async function exitCodeFor(args: readonly string[]): Promise<number> {
  let help = "";
  try {
    const { command, operands, flags } = parse(args, (text) => {
      help += text;
    });
    return await run(command, operands, flags, openOutput(flags.output), writeError);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    openOutput(undefined).write(help);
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
  } finally {
    await flushTerminals();
  }
}
