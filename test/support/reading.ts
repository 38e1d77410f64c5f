// What the tests of the readers share.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect } from "vitest";
import { ParseError } from "../../src/core/errors.js";
import { decodeText, decoding } from "../../src/formats/decode.js";
import { writeHoa } from "../../src/formats/hoa/write.js";
import { readRecord, splitRecords } from "../../src/formats/read.js";
import { FormatSplitter } from "../../src/formats/select-format.js";
import { runs, seeded } from "./arbitraries.js";

export const byteSplitter = (file, options) => decoding(new FormatSplitter({ file, decode: decodeText, ...options }));

export const reprint = (input, format) =>
  splitRecords(input, "test", format)
    .map((record) => writeHoa(readRecord(record)))
    .join("");

export function errorOf(input, format) {
  try {
    reprint(input, format);
  } catch (error) {
    if (error instanceof ParseError) return `${error.location.line}:${error.location.column} ${error.message}`;
    throw error;
  }
  return "no error";
}

export function warningsOf(text) {
  const warnings = [];
  readRecord(splitRecords(text, "test")[0], ({ message, location }) => warnings.push(`${location.line} ${message}`));
  return warnings;
}

/** A text as editors and other systems save it. */
export const savedForms = (text) => [
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
  ["Latin-1", Buffer.from(text, "latin1")],
  ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16LE without a mark", Buffer.from(text, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["blank lines and blanks", Buffer.from(`\n${text.replaceAll("\n", " \t\n\n  ")}`)],
  ["no last line end", Buffer.from(text.trimEnd())],
  ["gzip", gzipSync(text)],
  ["gzip in two members", Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))])],
  ["padding", Buffer.from(`${text}\x1a\0\0`)],
];

export const mutants = (samples, pieces) =>
  seeded((roll) => {
    let text = samples[roll(samples.length)];
    for (let edits = 1 + roll(3); edits > 0; edits--) {
      const at = roll(text.length + 1);
      const insertion = [pieces[roll(pieces.length)], text.substr(roll(text.length + 1), roll(20)), ""][roll(3)];
      text = text.slice(0, at) + insertion + text.slice(roll(30) === 0 ? text.length : at + roll(4));
    }
    return text;
  });

/** Each mutant gives automata that print stably, or an error at a place in it. Both must happen often. */
export function expectReadOrLocated(samples, pieces, count) {
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(mutants(samples, pieces), (text) => {
    const bytes = Buffer.from(text, "latin1");
    const error = errorOf(bytes);
    outcomes[error === "no error" ? "read" : "refused"]++;
    if (error === "no error") expect(reprint(reprint(bytes))).toBe(reprint(bytes));
    else expect(Number(error.match(/^(\d+):[1-9]\d* \S/)[1])).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
  });
  fc.assert(property, runs(count));
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(runs(count).numRuns / 10);
}
