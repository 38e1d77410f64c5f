/** TLA+ modules. These functions run Java and TLC, and wait for them. In a browser they throw an `UnsupportedError`. */
import { UnsupportedError } from "../core/errors.js";
import * as operations from "../operations/modules.js";
import { evidenceFor, verified } from "../operations/proofs.js";
import { type Automaton, wrap } from "./handles.js";
import { limited, type Options } from "./options.js";

type Names = string | readonly string[];

export interface ModuleOptions extends Options {
  /** The path of TLC's configuration. The default is the file beside the module that has its name. */
  readonly config?: string;
  /** TLC's class path. The default is `TLA2TOOLS`, or else where TLC is found. */
  readonly tla2tools?: string;
}

export interface ModelCheckOptions extends ModuleOptions {
  /** Definitions to check in place of all that the configuration lists. */
  readonly property?: Names;
  /** Give a verdict on liveness only after the checker has accepted it. */
  readonly verify?: boolean;
  /** Warn of the parts of a property that do not matter, and find the fairness that it needs. */
  readonly vacuity?: boolean;
}

export interface LoadOptions extends ModuleOptions {
  /** Definitions of state functions, which the model gets as further variables. */
  readonly observe?: Names;
}

function checkTexts(file: string, { config, tla2tools }: ModuleOptions, names: Names | undefined): void {
  if (![file, config ?? "", tla2tools ?? "", names ?? ""].flat().every((text) => typeof text === "string"))
    throw new UnsupportedError("the path of a module, its configuration, the class path and names must be strings");
}

/** A verdict for each invariant and property of the configuration, and on deadlock. */
export function modelCheck(file: string, options: ModelCheckOptions = {}): operations.PropertyVerdict[] {
  return limited(options, () => {
    checkTexts(file, options, options.property);
    const property = options.property === undefined ? undefined : [options.property].flat();
    return operations.modelCheck(file, { ...options, property }).map(({ decide }) =>
      verified(
        options,
        () => decide(options),
        (verdict) => (verdict.decidedBy === "TLC" ? undefined : evidenceFor(verdict)),
      ),
    );
  });
}

/** The model of a module, with the fairness of its SPECIFICATION. It goes wherever a dump does. */
export function loadModule(file: string, options: LoadOptions = {}): Automaton {
  return limited(options, () => {
    checkTexts(file, options, options.observe);
    return wrap(operations.loadModule(file, options));
  });
}
