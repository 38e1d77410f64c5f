/**
 * From bytes to text, in two steps. The stream is first made ASCII-compatible, one character per byte, which is
 * enough to cut it into automata. Each automaton is then read as UTF-8, or as Latin-1 if it is not valid UTF-8.
 * So the result does not depend on how the bytes arrive.
 */
import { isUtf8 } from "node:buffer";

type Transcode = (bytes: Buffer, more: boolean) => string;

function transcoderFor([first, second]: Buffer): Transcode {
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (!isLittle && !isBig) return (bytes) => bytes.toString("latin1");
  const decoder = new TextDecoder(isLittle ? "utf-16le" : "utf-16be");
  return (bytes, more) => Buffer.from(decoder.decode(bytes, { stream: more })).toString("latin1");
}

export class ByteDecoder {
  private transcode: Transcode | undefined;
  private head: Buffer = Buffer.alloc(0);

  /** One character for each byte, after UTF-16 is turned into UTF-8. */
  push(chunk: Uint8Array): string {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    if (this.transcode) return this.transcode(bytes, true);
    this.head = Buffer.concat([this.head, bytes]);
    if (this.head.length < 2) return "";
    this.transcode = transcoderFor(this.head);
    return this.transcode(this.head, true);
  }

  end(): string {
    return this.transcode ? this.transcode(Buffer.alloc(0), false) : this.head.toString("latin1");
  }
}

/** The text that a string of bytes stands for. */
export function decodeText(byteString: string): string {
  if (!/[\x80-\xff]/.test(byteString)) return byteString;
  const bytes = Buffer.from(byteString, "latin1");
  return isUtf8(bytes) ? bytes.toString("utf8") : byteString;
}
