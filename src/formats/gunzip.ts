/** Inflates gzip as a synchronous stream, which Node's zlib cannot, and checks its checksums. */
import { Inflate } from "pako";
import { ParseError } from "../core/errors.js";
import { locate } from "./source.js";

/** A slice inflates to at most about a thousand times its size. */
const SLICE_BYTES: number = 1 << 11;

export class Gunzip {
  private inflate: Inflate | undefined;
  private readonly chunks: Uint8Array[] = [];

  constructor(private readonly file: string) {}

  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      const slice = bytes.subarray(at, at + SLICE_BYTES);
      // After the end of a member comes another, or padding.
      if (this.inflate?.ended && slice.every((byte) => byte === 0)) continue;
      if (!this.inflate || this.inflate.ended) this.inflate = this.open();
      if (!this.inflate.push(slice)) throw this.error(`is damaged (${this.inflate.msg})`);
      yield* this.chunks.splice(0);
    }
  }

  end(): void {
    if (!this.inflate?.ended) throw this.error("is cut short");
  }

  private open(): Inflate {
    const inflate = new Inflate();
    inflate.onData = (chunk: Uint8Array): void => void this.chunks.push(chunk);
    return inflate;
  }

  private error(problem: string): ParseError {
    return new ParseError(`the gzip data ${problem}`, locate({ file: this.file, text: "", line: 1, column: 1 }, 0));
  }
}
