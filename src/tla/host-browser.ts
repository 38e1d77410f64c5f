/** Takes the place of `host.ts` outside Node. */
import { UnsupportedError } from "../core/errors.js";

export function exploreModule(): never {
  throw new UnsupportedError("a TLA+ module needs TLC, which only runs under Node; here, parse a dump of its graph");
}
