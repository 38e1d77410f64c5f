/**
 * Every strategy and every reduction has a name, by which a benchmark or a test can switch it off to see what it buys.
 * No verdict and no language depends on a switch. Users have no access to them.
 */

let allows: (name: string) => boolean = () => true;

/** Ask as late as possible, when the work is about to begin: the benchmark repeats only the inputs that asked for a name. */
export function isOn(name: string): boolean {
  return allows(name);
}

/** Runs `work` with the strategies and reductions that `choice` allows. */
export function withSwitches<T>(choice: (name: string) => boolean, work: () => T): T {
  const outer = allows;
  allows = choice;
  try {
    return work();
  } finally {
    allows = outer;
  }
}
