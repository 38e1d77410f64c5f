/** The one way into `src/tla/`. It needs Node, so the build for browsers has `host-browser.ts` in its place. */
import { uncounted } from "../core/budget/budget.js";
import { type Exploration, explore } from "./explore.js";
import { Workspace } from "./run/keeper.js";
import { JavaToolchain, type ModuleOptions } from "./run/toolchain.js";
import type { Request } from "./translate/question.js";

/** Its work is not counted, since waiting for TLC is part of it. */
export function exploreModule(file: string, options: ModuleOptions, request: Request): Exploration {
  const workspace = new Workspace();
  try {
    return uncounted(() => explore(new JavaToolchain(file, options, workspace), request));
  } finally {
    workspace.close();
  }
}
