// Automata as plain data with explicit letters, and their HOA. Nothing here comes from src/.
// A model is { states, propositions, starts, sets, condition, edges }, and an edge is { from, letter, to, marks }.
// A letter is a number whose bit i is proposition i. A condition is true, false, ["Inf" | "Fin", set] or ["&" | "|", ...].

export function conditionText(condition) {
  if (typeof condition === "boolean") return condition ? "t" : "f";
  const [operator, ...rest] = condition;
  return operator.length === 3 ? `${operator}(${rest[0]})` : `(${rest.map(conditionText).join(` ${operator} `)})`;
}

export function toHoa({ states, propositions, starts, sets, condition, edges }) {
  const cube = (letter) => propositions.map((_, i) => ((letter >> i) & 1 ? `${i}` : `!${i}`)).join("&") || "t";
  const branches = (to) => [to].flat().join("&");
  const body = Array.from({ length: states }, (_, state) => [
    `State: ${state}`,
    ...edges
      .filter(({ from }) => from === state)
      .map(({ letter, to, marks }) => `[${cube(letter)}] ${branches(to)} {${marks.join(" ")}}`),
  ]);
  return [
    "HOA: v1",
    `States: ${states}`,
    ...starts.map((start) => `Start: ${branches(start)}`),
    `AP: ${propositions.length} ${propositions.map((name) => `"${name}"`).join(" ")}`,
    `Acceptance: ${sets} ${conditionText(condition)}`,
    "--BODY--",
    ...body.flat(),
    "--END--\n",
  ].join("\n");
}

function parseCondition(text) {
  const tokens = text.match(/(Inf|Fin)\(\d+\)|\S/g);
  const chain = (operator, operand) => {
    const parts = [operand()];
    while (tokens[0] === operator && tokens.shift()) parts.push(operand());
    return parts.length > 1 ? [operator, ...parts] : parts[0];
  };
  const atom = () => {
    const token = tokens.shift();
    if (token === "(") return [whole(), tokens.shift()][0];
    return token.length === 1 ? token === "t" : [token.slice(0, 3), Number(token.slice(4, -1))];
  };
  const whole = () => chain("|", () => chain("&", atom));
  return whole();
}

const numbers = (text) => (text?.match(/\d+/g) ?? []).map(Number);

function labelHolds(label, letter) {
  const literalHolds = (literal) =>
    literal === "t" || ((letter >> numbers(literal)[0]) & 1) === (literal[0] === "!" ? 0 : 1);
  return label.split(" | ").some((cube) => cube.split("&").every(literalHolds));
}

/** Reads the line-by-line form that omegac prints. */
export function fromHoa(text) {
  const [head, body] = text.split("--BODY--");
  const propositions = [...head.match(/^AP: .*/m)[0].matchAll(/"(.*?)"/g)].map((match) => match[1]);
  const [, sets, condition] = head.match(/^Acceptance: (\d+) (.*)/m);
  const edges = [];
  let [from, stateMarks] = [0, []];
  for (const line of body.split("\n")) {
    const state = line.match(/^State: (\d+)(?: ".*")?(?: (\{.*\}))?$/);
    if (state) [from, stateMarks] = [Number(state[1]), numbers(state[2])];
    const [, label, to, marks] = line.match(/^\[(.*)\] (\d+)(.*)/) ?? [];
    for (let letter = 0; label && letter < 2 ** propositions.length; letter++) {
      if (labelHolds(label, letter))
        edges.push({ from, letter, to: Number(to), marks: [...stateMarks, ...numbers(marks)] });
    }
  }
  const starts = [...head.matchAll(/^Start: (\d+)/gm)].map((match) => Number(match[1]));
  return {
    states: numbers(head.match(/^States: .*/m)[0])[0],
    propositions,
    starts,
    sets: Number(sets),
    condition: parseCondition(condition),
    edges,
  };
}

/** Reads a word whose letters are conjunctions of bare literals, over these propositions. */
export function parseLasso(text, propositions) {
  const letters = (part) =>
    part
      .split(";")
      .filter((letter) => letter.trim() !== "")
      .map((letter) =>
        propositions.reduce(
          (bits, name, i) => bits | (letter.split("&").some((literal) => literal.trim() === name) ? 1 << i : 0),
          0,
        ),
      );
  const [, prefix, cycle] = text.match(/^(.*)cycle\{(.*)\}$/);
  return { prefix: letters(prefix), cycle: letters(cycle) };
}

export function lassoText({ prefix, cycle }, propositions) {
  const letter = (bits) => propositions.map((name, i) => ((bits >> i) & 1 ? name : `!${name}`)).join(" & ") || "1";
  return [...prefix.map(letter), `cycle{${cycle.map(letter).join("; ")}}`].join("; ");
}
