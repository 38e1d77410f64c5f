// The shortcut for headers and labels against the rules, on well-formed texts and on their mutants.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseHeader, parseLabel } from "../../grammar/hoa/header.js";
import { plainHeader, plainLabel } from "../../grammar/hoa/plain-header.js";

const HEADER =
  `HOA: v1 name: "a\\"b:" States: 12 Start: 0 & 1 AP: 2 "a" "" Alias: @x ! ( 0 | t ) & @y Odd.x-1: t f1 ! 3 "s"
  Acceptance: 2 ( Inf ( 0 ) | Fin ( ! 1 ) ) & f | t acc-name: Rabin 1 --BODY--`.split(/\s+/);
const LABEL = "[ ! ! 0 & ( @a | ! ( 12 & t ) ) | f ]".split(" ");
const STRANGERS = [
  "State:",
  "--END--",
  "t:",
  ":",
  "-",
  "@",
  '"',
  "{",
  "/* */",
  "/*",
  "/*/* */*/",
  "\u00a0",
  "007",
  "é",
  ...HEADER,
  ...LABEL,
];

const mutantsOf = (tokens) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(tokens.length), fc.nat(2), fc.array(fc.constantFrom(...STRANGERS), { maxLength: 1 })), {
        maxLength: 2,
      }),
      fc.uniqueArray(fc.nat(tokens.length), { maxLength: 2 }),
      fc.constantFrom(" ", "\r\n\t"),
    )
    .map(([edits, glued, space]) =>
      edits
        .reduce((list, [at, count, others]) => list.toSpliced(at, count, ...others), tokens)
        .map((token, i) => (i === 0 || glued.includes(i) ? token : space + token))
        .join(""),
    );

const spans = (syntax) =>
  JSON.parse(JSON.stringify(syntax, (_, part) => (part?.image ? `${part.image}@${part.startOffset}` : part)));

test.each([
  ["header", HEADER, plainHeader, parseHeader],
  ["label", LABEL, plainLabel, parseLabel],
])("a %s that the shortcut takes is read as by the rules", (_, tokens, shortcut, rules) => {
  const taken = fc.sample(mutantsOf(tokens), 3000).filter((text) => shortcut(text));
  for (const text of new Set(taken)) expect(spans(shortcut(text)), text).toEqual(spans(rules(text)));
  expect(taken.length).toBeGreaterThan(500);
});
