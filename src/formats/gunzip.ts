/** Inflates gzip as a synchronous stream, which Node's zlib cannot, and checks its checksums. */
import { Inflate, type ZStream } from "pako";
import { ParseError } from "../core/errors.js";
import { locate } from "./source.js";

/** A slice inflates to at most about a thousand times its size. */
const SLICE_BYTES: number = 1 << 11;
/** zlib's code for the largest window, and for no other wrapper than gzip. */
const GZIP_ONLY: number = 15 + 16;

export class Gunzip {
  private inflate: Inflate | undefined;
  private stream: ZStream | undefined;
  private readonly chunks: Uint8Array[] = [];

  constructor(private readonly file: string) {}

  *push(bytes: Uint8Array): Generator<Uint8Array, void> {
    for (let at = 0; at < bytes.length; ) {
      // After the end of a member may come padding, and then another member.
      if (this.inflate?.ended && bytes[at] === 0) {
        at++;
        continue;
      }
      const slice = bytes.subarray(at, at + SLICE_BYTES);
      if (!this.inflate || this.inflate.ended) this.inflate = this.open();
      if (!this.inflate.push(slice)) throw this.error(`is damaged (${this.inflate.msg})`);
      at += slice.length - (this.stream?.avail_in ?? 0);
      yield* this.chunks.splice(0);
    }
  }

  end(): void {
    if (!this.inflate?.ended) throw this.error("is cut short");
  }

  private open(): Inflate {
    const inflate = new Inflate({ windowBits: GZIP_ONLY });
    inflate.onStart = (stream: ZStream): void => {
      this.stream = stream;
    };
    inflate.onData = (chunk: Uint8Array): void => void this.chunks.push(chunk);
    return inflate;
  }

  private error(problem: string): ParseError {
    return new ParseError(`the gzip data ${problem}`, locate({ file: this.file, text: "", line: 1, column: 1 }, 0));
  }
}
