/**
 * From bytes to text, in two steps. The stream is first made ASCII-compatible, one character per byte, which is
 * enough to cut it into automata. Each automaton is then read as UTF-8, or as Latin-1 if it is not valid UTF-8.
 * So the result does not depend on how the bytes arrive.
 */
import type { Splitter } from "./record.js";

/** Gives the character of the same code for each byte. */
export type Latin1 = (bytes: Uint8Array) => string;

type Transcode = (bytes: Uint8Array, more: boolean) => string;

const BYTES_PER_CALL: number = 8192;

/** `TextDecoder` cannot do this: its "latin1" is Windows-1252. */
function portableLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_PER_CALL));
  return text;
}

function transcoderFor(first: number, second: number, latin1: Latin1): Transcode {
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (!isLittle && !isBig) return latin1;
  const [decoder, encoder] = [new TextDecoder(isLittle ? "utf-16le" : "utf-16be"), new TextEncoder()];
  return (bytes, more) => latin1(encoder.encode(decoder.decode(bytes, { stream: more })));
}

class ByteDecoder {
  private transcode: Transcode | undefined;
  /** The first byte, while it is the only one. */
  private head: Uint8Array = new Uint8Array(0);

  constructor(private readonly latin1: Latin1 = portableLatin1) {}

  /** One character for each byte, after UTF-16 is turned into UTF-8. */
  push(bytes: Uint8Array): string {
    if (this.transcode) return this.transcode(bytes, true);
    const first = [...this.head, ...bytes.subarray(0, 2)];
    if (first.length < 2) {
      this.head = Uint8Array.from(first);
      return "";
    }
    this.transcode = transcoderFor(first[0], first[1], this.latin1);
    return this.transcode(this.head, true) + this.transcode(bytes, true);
  }

  end(): string {
    return this.transcode ? this.transcode(new Uint8Array(0), false) : this.latin1(this.head);
  }
}

/** The text that a string of bytes stands for. */
export function decodeText(byteString: string): string {
  if (!/[\x80-\xff]/.test(byteString)) return byteString;
  const bytes = new Uint8Array(byteString.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = byteString.charCodeAt(at);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return byteString;
    throw error;
  }
}

/** Lets a splitter of text take bytes. It has to apply `decodeText` to each piece that it cuts. */
export function decoding<Item>(splitter: Splitter<Item, string>, latin1?: Latin1): Splitter<Item> {
  const decoder = new ByteDecoder(latin1);
  return {
    push: (bytes) => splitter.push(decoder.push(bytes)),
    end: () => [...splitter.push(decoder.end()), ...splitter.end()],
  };
}
