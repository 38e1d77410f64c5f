/** Lays DOT out as SVG. Graphviz is large, so it loads only when a picture is asked for. */
import { reserve, timeLeft } from "../core/budget/budget.js";
import { LimitError } from "../core/errors.js";

/** After a `LimitError` it must not be used again, since Graphviz was stopped halfway and has freed nothing. */
export type SvgRenderer = (dot: string) => string;

declare const WebAssembly: { Memory: { prototype: { grow(pages: number): number } } };

const LONGEST_TIMEOUT_MS: number = 2 ** 31 - 1;
const PAGE_BYTES: number = 1 << 16;
const OUT_OF_MEMORY: string = "the graph is too large for the layout";

/** Runs WebAssembly whose memory answers to the budget. Graphviz does not hand its memory out, so all are watched. */
function withBudgetedMemory<T>(work: () => T): T {
  const { prototype } = WebAssembly.Memory;
  const { grow } = prototype;
  let refusal: unknown;
  prototype.grow = function (pages: number): number {
    if (refusal) throw refusal;
    try {
      reserve(pages * PAGE_BYTES);
    } catch (error) {
      refusal = error;
      throw error;
    }
    return grow.call(this, pages);
  };
  try {
    const result = work();
    // Graphviz sees a refusal as a failed allocation, and may carry on without what it wanted.
    if (!refusal) return result;
  } catch (error) {
    if (!refusal) throw error;
  } finally {
    prototype.grow = grow;
  }
  throw refusal;
}

export async function loadSvgRenderer(): Promise<SvgRenderer> {
  const [{ instance }, vm] = await Promise.all([import("@viz-js/viz"), import("node:vm")]);
  const viz = await instance();
  return (dot) => {
    // Graphviz does not check the time limit, but a script's timeout stops even WebAssembly.
    const timeout = Math.max(1, Math.min(LONGEST_TIMEOUT_MS, Math.ceil(timeLeft())));
    const render = (): string => viz.renderString(dot, { format: "svg" });
    try {
      return withBudgetedMemory(() => vm.runInNewContext("render()", { render }, { timeout }));
    } catch (error) {
      const { code, name } = error as NodeJS.ErrnoException;
      if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
        throw new LimitError("the time limit was reached during the layout", "time");
      throw name === "RuntimeError" || name === "ExitStatus" ? new LimitError(OUT_OF_MEMORY, "memory") : error;
    }
  };
}
