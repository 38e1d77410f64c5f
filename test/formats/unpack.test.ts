import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Unpacker } from "../../src/formats/unpack.js";
import { example, exampleText, omegac, scratchFile } from "../support/executable.js";
import { errorOf } from "../support/reading.js";

const text = exampleText("system");

function unpacked(bytes, size) {
  const unpacker = new Unpacker("test");
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(...unpacker.push(bytes.subarray(at, at + size)));
  return Buffer.concat([...chunks, ...unpacker.end()]).toString();
}

test("members, padding and plain text give the same text in chunks of any size", () => {
  const packed = Buffer.concat([gzipSync(text), Buffer.alloc(5), gzipSync(""), gzipSync(text), Buffer.alloc(3)]);
  for (let size = 1; size <= packed.length; size++) {
    expect(unpacked(packed, size)).toBe(text + text);
    expect(unpacked(Buffer.from(text), size)).toBe(text);
  }
});

test("a file that is cut short or damaged is refused", () => {
  const packed = gzipSync(text);
  for (let length = 2; length < packed.length; length++)
    expect(errorOf(packed.subarray(0, length))).toMatch(/cut short/);
  packed[packed.length - 6] ^= 1;
  expect(errorOf(packed)).toMatch(/damaged/);
});

test("nothing behind padding is lost, however long that is", () => {
  for (const padding of [0, 1, 512, 2048, 5000]) {
    const followedBy = (bytes) => Buffer.concat([gzipSync(text), Buffer.alloc(padding), bytes]);
    expect(unpacked(followedBy(gzipSync(text)), 1 << 16)).toBe(text + text);
    expect(errorOf(followedBy(Buffer.from(text)))).toMatch(/damaged/);
    expect(errorOf(followedBy(gzipSync(text).subarray(0, 30)))).toMatch(/cut short/);
  }
});

test("the command line unpacks files and standard input, and limits what is unpacked", () => {
  const packed = gzipSync(text);
  expect(omegac(["inclusion", "-", scratchFile(packed)], packed).stdout).toBe("included\n");
  expect(omegac(["inclusion", "--jobs", "2", "-", example("specification")], gzipSync(text.repeat(1000))).stdout).toBe(
    "included\n".repeat(1000),
  );
  const swollen = gzipSync(text.replace("--END--", `${" ".repeat(40 << 20)}--END--`));
  expect(omegac(["stats", "--max-memory", "30"], swollen)).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/longer than/),
  });
});

test("/dev/stdin is read even where it is a socket", () => {
  expect(omegac(["inclusion", "/dev/stdin", example("specification")], text).stdout).toBe("included\n");
});
