/** What each strategy and each reduction buys: the same inputs with one of them switched off. */
import { readFileSync } from "node:fs";
import { readList } from "../artifact.js";
import { type Instance, instanceName, instanceText, QUESTIONS } from "../protocols/instances.js";
import { MODELS } from "../protocols/models.js";
import { ABSENT, figure, geometricMean, sum, table } from "../report.js";
import { BENCHMARKS_PAGE, distinct, type Section, type Settings } from "../section.js";
import { type SwitchRow, switchedOff, type Trial } from "../switching.js";
import { DENSITY, type Dice, dice, parity, randomAutomaton, seededInputs, streett, times } from "../workloads.js";

/** The lists of the artifact, each with the distance between the inputs that are taken from it. */
const STRIDES: Readonly<Record<string, number>> = {
  "compl/advanced_automata_termination": 25,
  "compl/pecan": 60,
  "compl/s1s": 20,
  "compl/seminator": 20,
  "compl/state_of_buchi": 400,
  "incl/autohyper": 8,
  "incl/pecan": 8,
  "incl/rabit": 6,
  "incl/termination": 10,
};
const SEEDED_PER_SUITE: number = 2;
const SMALL_AUTOMATA: number = 1000;
const FORMULAS: number = 60;
const FORMULA_DEPTH: number = 4;
const PROCESSES: number = 4;

function randomFormula(roll: Dice, depth: number): string {
  if (depth === 0) return `${roll(3) === 0 ? "!" : ""}${"abc"[roll(3)]}`;
  const operand = (): string => randomFormula(roll, depth - 1);
  return roll(2) === 0 ? `${"FGX"[roll(3)]}(${operand()})` : `(${operand()} ${"&|UR"[roll(4)]} ${operand()})`;
}

function smallAutomaton(roll: Dice, isParity: boolean): string {
  const condition = isParity ? parity(2 + roll(4)) : streett(1 + roll(3));
  return randomAutomaton(roll, { states: 3 + roll(5), condition, density: DENSITY });
}

function trialOf(input: string, texts: readonly (string | Uint8Array)[]): Trial {
  return { question: texts.length === 1 ? "complement" : "inclusion", input, texts };
}

function protocolTrial(instances: readonly Instance[]): Trial {
  return trialOf(instances.map(instanceName).join(" in "), instances.map(instanceText));
}

function* trials(settings: Settings): Generator<Trial> {
  for (const [list, stride] of Object.entries(STRIDES)) {
    for (const { input, files } of readList(settings, list, list).filter((_, i) => i % stride === 0)) {
      const texts = files.map((file) => readFileSync(file));
      yield trialOf(input, texts);
      if (texts.length === 1) yield { question: "convert --reduce fast", input, texts };
    }
  }
  const count = settings.quick ? 1 : SEEDED_PER_SUITE;
  for (const { suite, input, texts } of [...seededInputs(count, 1), ...seededInputs(count, 2)])
    yield trialOf(`${suite} ${input}`, texts);
  for (const { suite, input, texts } of seededInputs(count, 1))
    yield { question: "complement --to buchi", input: `${suite} ${input}`, texts };
  for (let i = 0; i < (settings.quick ? 2 : SMALL_AUTOMATA); i++)
    yield { question: "complement --to buchi", input: `small ${i}`, texts: [smallAutomaton(dice(i), i % 2 === 0)] };
  for (const model of Object.keys(MODELS).slice(0, settings.quick ? 1 : undefined)) {
    yield protocolTrial([{ model, processes: PROCESSES, observed: 2 }]);
    for (const sides of Object.values(QUESTIONS))
      yield protocolTrial(sides({ model, processes: PROCESSES, observed: 2 }));
  }
  const roll = dice(0);
  for (const input of times(settings.quick ? 1 : FORMULAS, () => randomFormula(roll, FORMULA_DEPTH)))
    yield { question: "translation", input, texts: [input] };
}

async function* measureStrategies(settings: Settings): AsyncIterable<SwitchRow> {
  for (const trial of trials(settings)) yield* switchedOff(trial, settings.timeout);
}

/** The cells for one name: its rows, each with the row of the same input with everything on. */
function effect(pairs: readonly (readonly [SwitchRow, SwitchRow])[]): string[] {
  const answered = pairs.filter(([off]) => off.solved);
  const sizes = answered.flatMap(([off, on]) => (off.states && on.states ? off.states / on.states : []));
  const work = (side: 0 | 1): number => sum(answered.map((pair) => pair[side].work ?? 0));
  return [
    String(pairs.length),
    String(pairs.length - answered.length),
    sizes.length > 0 ? String(sizes.filter((ratio) => ratio > 1).length) : ABSENT,
    geometricMean(sizes)?.toFixed(3) ?? ABSENT,
    answered.length > 0 ? (work(0) / work(1)).toFixed(2) : ABSENT,
  ];
}

function reportStrategies(rows: readonly SwitchRow[]): string {
  const tables = distinct(rows.map(({ suite }) => suite)).map((question) => {
    const own = rows.filter(({ suite }) => suite === question);
    const wholes = new Map(own.filter(({ mode }) => !mode).map((row) => [row.input, row]));
    const lines = distinct(own.flatMap(({ mode }) => mode ?? []))
      .toSorted()
      .map((name) => [
        name,
        ...effect(own.filter(({ mode }) => mode === name).map((off) => [off, wholes.get(off.input) ?? off])),
      ]);
    const answered = [...wholes.values()].filter(({ solved }) => solved).length;
    const heading = ["switched off", "inputs", "answers lost", "larger", "states", "work"];
    return `**${question}**: ${figure(answered)} of ${figure(wholes.size)} inputs answered.\n\n${table(heading, lines)}`;
  });
  return tables.join("\n\n");
}

export const strategiesSection: Section = {
  summary: "each strategy and each reduction switched off in turn, also on a sample of --folder",
  tools: ["omegac"],
  timeout: 120,
  needsFolder: true,
  page: BENCHMARKS_PAGE,
  measure: measureStrategies,
  report: (rows) => ({ text: reportStrategies(rows) }),
};
