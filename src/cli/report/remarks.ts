/** The warnings and notes of the item at hand. `--quiet` changes only whether they are printed. */
import type { Remark } from "../../core/errors.js";
import type { Flags } from "../command.js";
import { diagnosticText, type Palette, placeText } from "./diagnostic.js";

export function remarkText(
  palette: Palette,
  { severity, message, location }: Remark,
  place: string,
  strict?: boolean,
): string {
  const shown = strict && severity === "warning" ? "error" : severity;
  return diagnosticText(palette, shown, location ? placeText(location) : place, message, location);
}

export class Remarks {
  all: Remark[] = [];
  private unprinted: Remark[] = [];

  constructor(
    private readonly flags: Flags,
    private readonly palette: Palette,
    private readonly err: (text: string) => void,
  ) {}

  readonly add = (remark: Remark): void => {
    this.all.push(remark);
    this.unprinted.push(remark);
  };

  /** Begins the next item with the remarks of what all items rest on. */
  restart(shared: readonly Remark[]): void {
    this.all = [...shared];
    this.markPrinted();
  }

  /** For remarks that came with an earlier item. Under `--strict`, each item that fails by them says so. */
  markPrinted(): void {
    this.unprinted = this.flags.strict ? this.warnings() : [];
  }

  /** For an item that gets no answer, since notes speak of one. */
  dropNotes(): void {
    this.all = this.warnings();
    this.unprinted = this.unprinted.filter(({ severity }) => severity === "warning");
  }

  warnings(): Remark[] {
    return this.all.filter(({ severity }) => severity === "warning");
  }

  /**
   * Gives the remarks that were due.
   *
   * @param place where to point for a remark without a location
   */
  print(severity: Remark["severity"], place: string): Remark[] {
    const { quiet, strict } = this.flags;
    const due = this.unprinted.filter((remark) => remark.severity === severity);
    this.unprinted = this.unprinted.filter((remark) => remark.severity !== severity);
    if (!quiet || (strict && severity === "warning"))
      for (const remark of due) this.err(remarkText(this.palette, remark, place, strict));
    return due;
  }
}
