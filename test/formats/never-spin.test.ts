// Spin's own verifier judges generated claims, where Spin and a C compiler are installed.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { accepts, parse } from "../../src/index.js";
import { dice, randomLasso, runs, times } from "../support/arbitraries.js";
import { scratchFolder } from "../support/executable.js";
import { lassoText } from "../support/model.js";
import { testWith } from "../support/tools.js";

const propositions = ["p", "q"];

function randomClaim(roll) {
  const pick = (...choices) => choices[roll(choices.length)];
  const guard = () => pick("p", "q", "!p", "!q", "p || q", "(p || !q)", "!p && q", "1", "skip");
  const labels = [];
  const label = () => `${labels[labels.push(`${pick("accept", "accept", "L")}${labels.length}`) - 1]}: `;
  const choice = (place) => {
    const options = times(1 + roll(2), () => sequence(place));
    if (roll(3) === 0) options.splice(roll(3), 0, `else -> ${sequence(place)}`);
    return options.map((option) => `:: ${option}\n`).join("");
  };
  const statement = (place) => {
    const inner = { ...place, depth: place.depth + 1 };
    const kind = place.depth === 0 && roll(2) ? 5 + roll(2) : roll(place.depth < 3 ? 9 : 5);
    if (kind === 2) return roll(2) ? `assert(${guard()})` : guard();
    if (kind === 3) return place.inLoop && roll(2) ? "break" : "goto @";
    if (kind === 5) return `if\n${choice(inner)}fi`;
    if (kind === 6 && !place.inAtomic) return `do\n${choice({ ...inner, inLoop: true })}od`;
    if (kind === 7) return `atomic { ${sequence({ ...inner, inAtomic: true })} }`;
    return kind === 8 && roll(3) === 0 ? `{ ${sequence(inner)} }` : guard();
  };
  const sequence = (place) =>
    times(1 + roll(3), (i) => {
      const mayHaveLabel = !place.inAtomic && (i > 0 || place.depth === 0);
      return (i > 0 ? pick("; ", " -> ", "\n") : "") + (mayHaveLabel && roll(2) ? label() : "") + statement(place);
    }).join("");
  const body = `${label()}${sequence({ depth: 0 })}${pick("; false", "; false", "; goto @", "")}`;
  return body.replaceAll("@", () => pick(...labels));
}

/** The model plays the lasso that the environment spells, a digit for each letter, from its second state on. */
const MODEL = `c_decl {
\\#include <stdlib.h>
\\#include <string.h>
}
byte i;
bool p, q;
active proctype play() {
  do :: c_code {
    char *word = getenv("WORD");
    now.p = word[now.i] & 1;
    now.q = (word[now.i] & 2) > 0;
    now.i = now.i + 1 < strlen(word) ? now.i + 1 : atoi(getenv("LOOP"));
  } od
}
`;

function readable(body) {
  try {
    return parse(`never { ${body} }`)[0];
  } catch (error) {
    // Spin refuses the first two as well.
    if (/second 'else'|jumps loop|loses the label/.test(error.message)) return undefined;
    throw error;
  }
}

testWith("spin", "cc")("generated claims accept the words on which Spin reports a match", () => {
  const roll = dice(Number(process.env.SEED ?? 2011));
  const cwd = scratchFolder();
  const counts = { accepted: 0, rejected: 0 };
  for (let batch = 0; batch < runs(1).numRuns; batch++) {
    const bodies = times(60, () => randomClaim(roll)).filter(readable);
    writeFileSync(join(cwd, "m.pml"), MODEL + bodies.map((body, i) => `never c${i} { skip;\n${body}\n}\n`).join(""));
    const built = spawnSync("sh", ["-c", "spin -o3 -a m.pml && cc -w -DNOREDUCE -o pan pan.c"], {
      cwd,
      encoding: "utf8",
    });
    expect(built.status, built.stdout.slice(0, 500) + built.stderr.slice(0, 500)).toBe(0);
    for (const [i, body] of bodies.entries()) {
      const automaton = readable(body);
      for (const lasso of times(6, () => randomLasso(roll, { propositions }))) {
        const env = { WORD: [...lasso.prefix, ...lasso.cycle].join(""), LOOP: String(lasso.prefix.length) };
        const { stdout } = spawnSync("./pan", ["-a", "-n", "-w10", "-N", `c${i}`], { cwd, env, encoding: "utf8" });
        expect(stdout).toMatch(/errors: \d/);
        const [word, isMatch] = [lassoText(lasso, propositions), !stdout.includes("errors: 0")];
        expect.soft(accepts(automaton, word), `${body}\non ${word}`).toBe(isMatch);
        counts[isMatch ? "accepted" : "rejected"]++;
      }
    }
  }
  expect(Math.min(counts.accepted, counts.rejected)).toBeGreaterThan(50);
});
