// For each rule, a proof of a false claim that breaks no other rule. Without the rule, the checker would accept it.
import { expect, test } from "vitest";
import { checkProof } from "../../src/checker/check.js";
import { withBudget } from "../../src/core/budget/budget.js";
import { LimitError, ParseError, UnsupportedError } from "../../src/core/errors.js";
import { counterexample } from "../../src/inclusion/inclusion.js";
import { hoa, read } from "../support/checks.js";

const ALL = hoa("0 t", "State: 0 [t] 0");
const NONE = hoa("0 f", "State: 0 [t] 0");
const ALWAYS_A = hoa("0 t", "State: 0 [0] 0");
const OFTEN_A = hoa("1 Inf(0)", "State: 0 [0] 0 {0} [!0] 0");
const RARELY_A = hoa("1 Fin(0)", "State: 0 [0] 0 {0} [!0] 0");
const OFTEN_BOTH = hoa("2 Inf(0) & Inf(1)", "State: 0 [0] 0 {0} [!0] 0 {1}");
/** Accepts nothing: its accepting loop cannot be reached. */
const CUT_OFF = hoa("1 Inf(0)", "State: 0 [t] 0\nState: 1 [t] 1 {0}");
/** Accepts nothing, though a run can take a marked edge at any time. */
const ONE_MARK = hoa("1 Inf(0)", "State: 0 [t] 0 [t] 1 {0}\nState: 1");

/** Statements are separated by `;`. Label 2 is a, and label 3 is !a. */
const linesOf = (claim, text) => ["omegac-proof 1", claim, "label 0 0 1", "label 0 1 0", ...text.split(";"), "end"];
const check = (claim, text, ...automata) => checkProof(linesOf(claim, text), automata.map(read), "test.proof");
const block = (text) => `inclusion 0 1; ${text}; qed`;

test("a proof written by hand from the specification is accepted", () => {
  const steps = "goal 0 1 | 0; set 0 | 7 0 0 0; node 0 0; step 0 0 2 0";
  expect(check("included", block(steps), ALWAYS_A, OFTEN_A)).toEqual({ holds: true, claim: "included" });
  expect(check("included", block("set 0; node 0 0; step 0 0 2 0 0"), ALWAYS_A, OFTEN_A).holds).toBe(true);
});

test.each([
  ["start", "no node", ALL, NONE, "set"],
  ["start", "a state that is not initial", ALL, CUT_OFF, "set 1; node 0 0; step 0 0 1 0 1"],
  ["start", "one of two states that is not initial", ALL, CUT_OFF, "goal 1; set 0 1 | 0 0 1 0; node 0 0; step 0 0 1 0"],
  ["cover", "no step", ALL, NONE, "set 0; node 0 0"],
  ["cover", "half of the letters", ALL, ALWAYS_A, "set 0; node 0 0; step 0 0 2 0 0"],
  ["cover", "one of two edges", OFTEN_A, ALWAYS_A, "set 0; node 0 0; step 0 0 2 0 0"],
  [
    "edge",
    "a step to another state",
    hoa("0 t", "State: 0 [t] 0\nState: 1"),
    NONE,
    "set; node 0 0; node 1 0; step 0 0 1 1",
  ],
  [
    "edge",
    "an edge of another state",
    hoa("1 Inf(0)", "State: 0 [t] 1\nState: 1 [t] 1 {0}"),
    NONE,
    "set; node 0 0; node 0 0; node 1 0; step 0 0 1 2; step 1 0 1 2; step 2 0 1 2; step 1 1 1 2",
  ],
  ["successor", "a state from nowhere", ALL, CUT_OFF, "set 0; set 1; node 0 0; node 0 1; step 0 0 1 1; step 1 0 1 1 1"],
  [
    "successor",
    "a state that only some letters reach",
    ALL,
    hoa("0 t", "State: 0 [0] 1\nState: 1 [t] 1"),
    "set 0; set 1; node 0 0; node 0 1; step 0 0 1 1; step 1 0 1 1 1",
  ],
  [
    "follow",
    "an edge of another state",
    ALL,
    hoa("1 Inf(0)", "State: 0 [t] 0\nState: 1 [t] 0 {0}"),
    "set 0; node 0 0; step 0 0 1 0 1",
  ],
  ["follow", "an edge to another state", ALL, ONE_MARK, "set 0; node 0 0; step 0 0 1 0 1"],
  ["follow", "an edge on other letters", ALL, OFTEN_A, "set 0; node 0 0; step 0 0 1 0 0"],
  ["goal", "no obligation", ALL, OFTEN_A, "goal 0 1; set 0 | 0 0 0 0; node 0 0; step 0 0 1 0"],
  ["goal", "an obligation too few", ALWAYS_A, OFTEN_BOTH, "goal 0 1 | 0; set 0 | 0 0 0 0; node 0 0; step 0 0 2 0"],
  ["goal", "a rejecting cycle within", ALL, RARELY_A, "goal 0 1 | 0 1; set 0 | 0 0 0 0; node 0 0; step 0 0 1 0"],
  ["cycle", "no thread", ALL, NONE, "set 0; node 0 0; step 0 0 1 0"],
  ["cycle", "a followed run that rejects", ALL, OFTEN_A, "set 0; node 0 0; step 0 0 2 0 0; step 0 0 3 0 1"],
  ["cycle", "a run that is followed only now and then", ALL, RARELY_A, "set 0; node 0 0; step 0 0 2 0; step 0 0 3 0 1"],
  [
    "cycle",
    "a thread that is never green",
    ALL,
    OFTEN_A,
    "goal 0 1 | 0; set 0 | 0 0 0 0; node 0 0; step 0 0 2 0; step 0 0 3 0",
  ],
  [
    "cycle",
    "a thread that is green on half of a step",
    ALL,
    OFTEN_A,
    "goal 0 1 | 0; set 0 | 0 0 0 0; node 0 0; step 0 0 1 0",
  ],
  [
    "cycle",
    "a thread that leaves its goal",
    OFTEN_BOTH,
    ALWAYS_A.replace("0 t", "1 Fin(0)").replace("[0] 0", "[0] 0 [!0] 0 {0}"),
    "goal 0; set 0 | 0 0 0 0; node 0 0; step 0 0 2 0; step 0 1 3 0",
  ],
  [
    "cycle",
    "a thread that changes its goal",
    hoa("0 t", "State: 0 [0] 1\nState: 1 [!0] 0"),
    hoa("2 Fin(0) | Fin(1)", "State: 0 [0] 0 {0} [!0] 0 {1}"),
    "goal 0; goal 1; set 0 | 0 1 0 0; set 0 | 0 0 0 0; node 0 0; node 1 1; step 0 0 2 1; step 1 1 3 0",
  ],
  [
    "cycle",
    "a counter that jumps",
    ALWAYS_A.replace("[0] 0", "[!0] 0"),
    OFTEN_A,
    "goal 0 1 | 0; set 0 | 0 0 0 0; set 0 | 0 0 0 1; node 0 0; node 0 1; step 0 0 3 1; step 1 0 3 0",
  ],
  ["cycle", "a counter that is not reset", ALL, OFTEN_A, "goal 0 1 | 0; set 0 | 0 0 0 1; node 0 0; step 0 0 1 0"],
  [
    "cycle",
    "a thread with only one member done",
    ALL,
    ONE_MARK,
    "goal 0 1 | 1; set 0; set 0 1 | 0 0 0 0 1 0; node 0 0; node 0 1; step 0 0 1 1; step 1 0 1 1",
  ],
  [
    "cycle",
    "a member that comes from outside its thread",
    ALL,
    ONE_MARK,
    "goal 1; set 0; set 0 1 | 0 0 1 0; node 0 0; node 0 1; step 0 0 1 1; step 1 0 1 1",
  ],
  [
    "follow",
    "an edge of an earlier state",
    ALL,
    hoa("1 Inf(0)", "State: 0 [t] 1 {0}\nState: 1 [t] 1"),
    "set 0; set 1; node 0 0; node 0 1; step 0 0 1 1 0; step 1 0 1 1 0",
  ],
  [
    "cycle",
    "a thread that takes in a member from outside",
    // State 0 feeds state 1, which is done at once and ends two letters later.
    hoa("0 t", "State: 0 [0] 1\nState: 1 [!0] 0"),
    hoa("1 Inf(0)", "State: 0 [t] 0 [0] 1\nState: 1 [!0] 2 {0}\nState: 2 [0] 3\nState: 3"),
    "goal 2 3 | 2; set 0; set 0 1 3 | 0 0 1 0 3 0; set 0 2 | 0 0 2 0; set 0 1; node 0 0; node 1 3; node 0 2; node 1 1; step 0 0 2 1; step 1 1 3 2; step 2 0 2 3; step 3 1 3 2",
  ],
  [
    "cycle",
    "one thread that is kept and its neighbours that are green",
    hoa("0 t", "State: 0 [0] 1\nState: 1 [!0] 0"),
    hoa("1 Fin(0)", "State: 0 [0] 0 [!0] 0 {0}"),
    "goal 0; goal 0 1 |; set 0 | 0 0 0 0 | 1 1 0 0 | 2 0 0 0; node 0 0; node 1 0; step 0 0 2 1; step 1 1 3 0",
  ],
  [
    "goal",
    "a rejecting loop of a later state",
    ALL,
    hoa("1 Inf(0)", "State: 0 [t] 1\nState: 1 [t] 1"),
    "goal 1; set 0; set 1 | 0 0 1 0; node 0 0; node 0 1; step 0 0 1 1; step 1 0 1 1",
  ],
  ["index", "a state of the left", ALL, NONE, "set; node 1 0"],
  ["index", "a state of the right", ALL, NONE, "set 1"],
  ["index", "an edge in a goal", ALL, NONE, "goal 1"],
  ["index", "a proposition", ALL, NONE, "label 2 0 1"],
])("the rule '%s' refuses %s", (rule, _, a, b, text) => {
  expect(counterexample(read(a), read(b))).toBeDefined();
  expect(check("included", block(text), a, b)).toMatchObject({ holds: false, rule });
});

const FOLLOW = "set 0; node 0 0; step 0 0 2 0 0; qed";

test.each([
  ["disjoint", "empty", "label 0 0 1", [OFTEN_A]],
  ["disjoint", "complement", "negation 0; inclusion 2 1; set; node 0 0; step 0 0 1 0; qed", [ALL, OFTEN_A]],
  ["claim", "included", `inclusion 1 0; ${FOLLOW}`, [ALL, ALWAYS_A]],
  ["claim", "equivalent", `inclusion 1 0; ${FOLLOW}`, [ALL, ALWAYS_A]],
  ["claim", "equivalent", `inclusion 0 1; ${FOLLOW}`, [ALWAYS_A, ALL]],
  ["claim", "universal", `inclusion 0 1; ${FOLLOW}`, [ALWAYS_A]],
  ["claim", "complement", "negation 0", [OFTEN_A, NONE]],
  ["claim", "complement", "negation 1", [OFTEN_A, NONE]],
  // The negation of an automaton that lacks runs is no complement.
  ["claim", "complement", "negation 0; inclusion 2 1; set; node 0 0; step 0 0 2 0; qed", [ALWAYS_A, NONE]],
  [
    "claim",
    "complement",
    "edge 0 1 0; and 0; automaton 1; negation 2; inclusion 2 0; qed; inclusion 3 1; qed",
    [NONE, NONE],
  ],
])("the rule '%s' refuses a false claim of '%s' (%#)", (rule, claim, text, automata) => {
  expect(check(claim, text, ...automata)).toMatchObject({ holds: false, rule });
});

test("a proof with a lemma and counters, written by hand, is accepted", () => {
  // The lemma alternates a and !a, under Inf(0) & (Fin(1) | Inf(2)). On the right, state 1 has counter 0 and state 0 has 1.
  const lemma = "edge 0 2 1 0 1; edge 1 3 0 2; inf 0; fin 1; inf 2; or 2; and 2; automaton 2 0";
  const toLemma = "inclusion 0 2; set 0; set 1; node 0 0; node 1 1; step 0 0 2 1 0; step 1 1 3 0 1; qed";
  const fromLemma =
    "inclusion 2 1; goal 0 1 | 1 | 0; set 0 | 0 0 0 1; set 1 | 0 0 1 0; node 0 0; node 1 1; step 0 0 2 1; step 1 1 3 0; qed";
  const automata = [
    hoa("0 t", "State: 0 [0] 1\nState: 1 [!0] 0"),
    hoa("2 Inf(0) & Inf(1)", "State: 0 [t] 1 {0}\nState: 1 [t] 0 {1}"),
  ];
  expect(check("included", `${lemma}; ${toLemma}; ${fromLemma}`, ...automata).holds).toBe(true);
  expect(check("included", `${lemma.replace("inf 2", "inf 3")}; ${toLemma}; ${fromLemma}`, ...automata).rule).toBe(
    "cycle",
  );
  const negation = "negation 0; inclusion 2 1; set 0; node 0 0; step 0 0 2 0 0; step 0 1 3 0 1; qed";
  expect(check("complement", negation, OFTEN_A, RARELY_A).holds).toBe(true);
});

test("a refusal names the line of the step", () => {
  expect(check("included", block("set 0; node 0 0; step 0 0 1 0"), ALL, NONE)).toMatchObject({ line: 8 });
});

test.each([
  ["a thread without members", block("goal; set 0 | 0 0; node 0 0; step 0 0 1 0"), 7],
  ["a member outside the set", block("goal 1; set 0 | 0 0 1 0; node 0 0; step 0 0 1 0"), 7],
  ["one of two members outside the set", block("goal 1; set 0 | 0 0 0 0 1 0"), 7],
  ["a member without a counter", block("goal 1; set 0 | 0 0 0"), 7],
  ["two threads of one name", block("goal 1; set 1 | 0 0 1 0 | 0 0 1 0"), 7],
  ["members out of order", block("goal 1; set 0 1 | 0 0 1 0 0 0"), 7],
  ["states out of order", block("set 1 0"), 6],
  ["a goal that is not defined", block("set 0 | 0 0 0 0"), 6],
  ["a set that is not defined", block("node 0 0"), 6],
  ["a node that is not defined", block("set; node 0 0; step 0 0 1 1"), 8],
  ["a label that is not defined", block("set; node 0 0; step 0 0 4 0"), 8],
  ["a label built from a later one", "label 0 4 0", 5],
  ["an automaton that is not defined", "inclusion 0 2", 5],
  ["an inclusion without its qed", "inclusion 0 1", 6],
  ["a number too many", "inclusion 0 1 2", 5],
  ["a negative number", "inclusion 0 -1", 5],
  ["a huge number", "automaton 10000000000", 5],
  ["a lemma without a condition", "automaton 1 0", 5],
  ["a junction of nothing", "inf 0; and 2", 6],
  ["edges out of order", "edge 1 1 0; edge 0 1 0; and 0; automaton 2 0", 8],
  ["an edge to no state", "edge 0 1 1; and 0; automaton 1 0", 7],
  ["an edge whose label comes later", "edge 0 4 0; label 0 0 1; and 0; automaton 1 0", 5],
  ["an edge of no lemma whose label never comes", "edge 0 4 0", 5],
  ["a lemma past the limit on states", "and 0; automaton 999999999 0", 6],
  ["a start that is no state", "and 0; automaton 1 1", 6],
  ["a name from Object's prototype", "constructor", 5],
])("%s is malformed", (_, text, line) => {
  const attempt = () => check("included", text, ALL, CUT_OFF);
  expect(attempt).toThrow(ParseError);
  expect(attempt).toThrow(expect.objectContaining({ location: expect.objectContaining({ file: "test.proof", line }) }));
});

test.each([
  [[], /cut short/],
  [["omegac-proof 1", "empty"], /cut short/],
  [["omegac-proof 2", "empty", "end"], /only version 1/],
  [["HOA: 1"], /expected 'omegac-proof'/],
  [["omegac-proof 1", "toString"], /expected one of/],
  [["omegac-proof 1", "empty", "end", "end"], /goes on/],
])("the frame %j is malformed", (lines, message) => {
  expect(() => checkProof(lines, [read(NONE)], "test.proof")).toThrow(message);
});

test("a wrong number of automata and alternation are refused", () => {
  expect(() => check("included", "negation 0", ALL)).toThrow(UnsupportedError);
  expect(() => check("included", "negation 0", ALL, hoa("0 f", "State: 0 [t] 0&1\nState: 1"))).toThrow(/alternating/);
});

test("limits hold for a proof that never ends, and for a huge lemma", () => {
  function* endless(statement) {
    yield* ["omegac-proof 1", "included", "inclusion 0 1", "set"];
    for (;;) yield statement;
  }
  const limited = (limits, lines) => () => withBudget(limits, () => checkProof(lines, [read(ALL), read(ALL)], "p"));
  expect(limited({ maxStates: 100 }, endless("node 0 0"))).toThrow(LimitError);
  expect(limited({ timeout: 0.05 }, endless("label 0 0 1"))).toThrow(LimitError);
  expect(limited({ maxMemory: 60 }, linesOf("included", "and 0; automaton 19999999"))).toThrow(LimitError);
});

test("a wanted claim is given by a proof of it or of equivalence, and by no other", () => {
  const forth = "set 0; node 0 0; step 0 0 1 0 0; qed";
  const both = `inclusion 0 1; ${forth}; inclusion 1 0; ${forth}`;
  const wanting = (wanted, claim) => checkProof(linesOf(claim, both), [read(ALL), read(ALL)], "p", wanted);
  expect(wanting("included", "included")).toEqual({ holds: true, claim: "included" });
  expect(wanting("included", "equivalent")).toEqual({ holds: true, claim: "included" });
  for (const [wanted, claim] of [
    ["equivalent", "included"],
    ["included", "complement"],
    ["included", "empty"],
    ["complement", "equivalent"],
  ])
    expect(wanting(wanted, claim)).toMatchObject({ holds: false, claim: wanted, line: 2, rule: "claim" });
  expect(() => wanting("empty", "empty")).toThrow(UnsupportedError);
});
