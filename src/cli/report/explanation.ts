/** The output of `explain`, as text. */

import { setsOf } from "../../core/acceptance/marks.js";
import type { Automaton } from "../../core/automata/automaton.js";
import { itemAt, type Lasso } from "../../core/automata/word.js";
import type { RunStep } from "../../emptiness/membership.js";
import type { Assignment, Stop } from "../../explain/assign.js";
import type { Certificate } from "../../explain/certificate.js";
import type { Explanation } from "../../explain/explain.js";
import { stateText } from "../../formats/dot.js";
import { visible } from "../../formats/text.js";
import {
  essential,
  legendLines,
  pairLines,
  RANKING_TITLES,
  rankText,
  recurringSets,
  topOfLevel,
  topText,
} from "../../operations/explain.js";

function stopText({ ranking, pairs }: Certificate, stop: Stop, j: number): string {
  const [g, b] = [essential(pairs[j]).g, pairs[j].b].map((marks) =>
    marks === undefined ? undefined : setsOf(marks).map((set) => `set ${set}`),
  );
  const sees = g ? `visit ${g.join(" or ")} infinitely often` : "go on forever";
  const misses = b?.length ? ` but never again visit ${b.join(" or ")}` : "";
  return `Pair ${j + 1} stops runs that settle at rank ${rankText(ranking, stop.rank)}: they ${sees}${misses}.`;
}

function reasons({ certificate, stops }: Assignment): string[] {
  if (stops.length === 0) return ["No run goes on forever: each reaches a letter that it has no edge for."];
  return stops.flatMap((stop) => stop.pairs.map((j) => stopText(certificate, stop, j)));
}

function rankingLines(automaton: Automaton, letters: Lasso<string>, assignment: Assignment): string[] {
  const { levels, loopStart, ranking, pairs } = assignment.certificate;
  let vertex = 0;
  const levelLines = levels.flatMap((level, position) => [
    `position ${position}${position === loopStart ? " (the cycle starts)" : ""}, reading ${itemAt(letters, position)}`,
    ...[...level].map(
      ([state, { odd, even }]) =>
        `  state ${stateText(automaton, state)}: ${rankText(ranking, odd, even)}${assignment.oddVertices.has(vertex++) ? "  odd" : ""}`,
    ),
    `  TOP: ${topText(topOfLevel(level))}`,
  ]);
  return [...pairLines(pairs), "", ...levelLines, `then position ${loopStart} again`, "", ...reasons(assignment)];
}

function runLines(automaton: Automaton, letters: Lasso<string>, run: Lasso<RunStep>): string[] {
  const steps = [...run.prefix, ...run.cycle].map(({ state, marks }, position) => {
    const start = position === run.prefix.length ? " (the cycle starts)" : "";
    const sets = marks === 0n ? "" : `, visiting {${setsOf(marks).join(" ")}}`;
    return `position ${position}${start}: state ${stateText(automaton, state)}, reading ${itemAt(letters, position)}${sets}`;
  });
  return [
    "An accepting run:",
    ...steps,
    `then position ${run.prefix.length} again`,
    `Sets visited forever: {${recurringSets(run).join(" ")}}`,
  ];
}

function explanationLines(automaton: Automaton, letters: Lasso<string>, explanation: Explanation): string[] {
  if (explanation.accepted) return ["accepted", ...runLines(automaton, letters, explanation.run)];
  const { assignments, ranking } = explanation;
  const heading = (i: number): string[] =>
    assignments.length > 1 ? ["", `Alternative ${i + 1} of ${assignments.length} of the condition:`] : [];
  return [
    "rejected",
    `An odd ${RANKING_TITLES[ranking]} ranking of the run graph, checked against the definition:`,
    ...assignments.flatMap((assignment, i) => [...heading(i), ...rankingLines(automaton, letters, assignment)]),
    "",
    ...legendLines(ranking),
  ];
}

export function explanationText(automaton: Automaton, letters: Lasso<string>, explanation: Explanation): string {
  return `${explanationLines(automaton, letters, explanation).map(visible).join("\n")}\n`;
}
