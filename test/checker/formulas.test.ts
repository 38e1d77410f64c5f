import fc from "fast-check";
import { expect, test } from "vitest";
import { readLtl } from "../../src/formats/ltl/read.js";
import { formulaRecord } from "../../src/formats/ltl/split.js";
import { readWord } from "../../src/formats/word.js";
import { nameLabels } from "../../src/ltl/alphabet.js";
import { verifySatisfied } from "../../src/prove/claims.js";
import { formulas, formulaText, holds } from "../support/ltl.js";

const LETTERS = ["!a & !b", "a & !b", "!a & b", "a & b"];
const letters = (minLength) => fc.array(fc.nat(3), { minLength, maxLength: 4 });

test("the checker accepts a word exactly if the formula holds on it", () => {
  fc.assert(
    fc.property(formulas(9), letters(0), letters(1), (formula, prefix, cycle) => {
      const text = [...prefix.map((i) => LETTERS[i]), `cycle{${cycle.map((i) => LETTERS[i]).join("; ")}}`].join("; ");
      const word = readWord(text, "word");
      const { root } = readLtl(formulaRecord("formula", formulaText(formula)), () => undefined);
      const verify = () => verifySatisfied(word, root, nameLabels(word.alphabet));
      if (holds(formula, { prefix, cycle })) verify();
      else expect(verify).toThrow(/checker refused/);
    }),
    { numRuns: 1000 },
  );
});
