import type { Location } from "../../core/errors.js";
import type { Origin } from "../../core/ltl/formula.js";
import { locate, type Source } from "../source.js";

/** A span of a text. Every subformula has one and few are shown, so its place is found on demand. */
export class Excerpt implements Origin {
  constructor(
    private readonly source: Source,
    private readonly start: number,
    private readonly end: number,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get location(): Location {
    return locate(this.source, this.start);
  }
}
