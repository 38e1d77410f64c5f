/** The meaning of a header. Items may come in any order; `acc-name:` and `properties:` never decide anything. */
import { Fault, quoted } from "../../../grammar/common/fault.js";
import { unquote } from "../../../grammar/common/strings-and-comments.js";
import type { HeaderItem, HeaderSyntax, ItemOf, LabelSyntax, Span } from "../../../grammar/hoa/syntax.js";
import { ALWAYS, NEVER } from "../../core/acceptance/formula.js";
import { generalizedRabinName } from "../../core/acceptance/names.js";
import type { Alphabet } from "../../core/automata/automaton.js";
import { FALSE, type Label, TRUE } from "../../core/labels/bdd.js";
import { formulaLabel } from "../label-formula.js";
import { countOf, integerOf, MAX_SETS, MAX_STATES, stateOf } from "../limits.js";
import type { Warn } from "../source.js";
import { readAlphabet } from "./alphabet.js";
import { type AcceptanceHeader, readCondition } from "./condition.js";

export interface Header {
  readonly alphabet: Alphabet;
  readonly aliases: ReadonlyMap<string, Label>;
  readonly declaredStates: number | undefined;
  /** Each start is a conjunction of states. */
  readonly starts: readonly (readonly number[])[];
  readonly condition: AcceptanceHeader;
  readonly name: string | undefined;
  readonly preferParity: boolean;
}

export function labelOf(
  syntax: LabelSyntax,
  { bdd, propositions }: Alphabet,
  aliases: ReadonlyMap<string, Label>,
): Label {
  const operand = (token: Span): Label => {
    const { image, startOffset } = token;
    if (image === "t" || image === "f") return image === "t" ? TRUE : FALSE;
    if (image[0] === "@") {
      const label = aliases.get(image);
      if (label === undefined) throw new Fault(`alias ${quoted(image)} is not defined`, startOffset);
      return label;
    }
    const variable = integerOf(token);
    if (variable < propositions.length) return bdd.literal(variable);
    throw new Fault(`proposition ${variable} is not declared (AP: ${propositions.length})`, startOffset);
  };
  return formulaLabel(bdd, syntax, operand);
}

function all<Kind extends HeaderItem["kind"]>(items: readonly HeaderItem[], kind: Kind): ItemOf<Kind>[] {
  return items.filter((item): item is ItemOf<Kind> => item.kind === kind);
}

function single<Kind extends HeaderItem["kind"]>(items: readonly HeaderItem[], kind: Kind): ItemOf<Kind> | undefined {
  const found = all(items, kind);
  const second: HeaderItem | undefined = found[1];
  if (second) throw new Fault(`${second.header.image} is given twice`, second.header.startOffset);
  return found[0];
}

function checkOthers(others: readonly ItemOf<"other">[], warn: Warn): void {
  for (const { header } of others) {
    if (header.image === "Alphabet:") {
      throw new Fault(
        "Alphabet: is not supported; encode the letters with the propositions of AP:",
        header.startOffset,
      );
    }
    if (/^[A-Z]/.test(header.image)) {
      warn(
        `the unknown header ${quoted(header.image)} is ignored, though it may change the meaning`,
        header.startOffset,
      );
    }
  }
}

/** Some formulas have several names. The input's is kept, if the formula is canonical for it. */
function named(condition: AcceptanceHeader, claimed: string | undefined): AcceptanceHeader {
  const { setCount, formula } = condition.acceptance;
  const hasNoPairs =
    setCount === 0 && (claimed === "Rabin" ? formula === NEVER : claimed === "Streett" && formula === ALWAYS);
  const name =
    claimed === "generalized-Rabin"
      ? generalizedRabinName(condition.acceptance)
      : hasNoPairs
        ? `${claimed} 0`
        : undefined;
  return name ? { ...condition, acceptance: { setCount, formula, name } } : condition;
}

export function readHeader({ version, items, body }: HeaderSyntax, warn: Warn): Header {
  if (!/^v1(?!\d)/.test(version.image)) {
    throw new Fault(`version ${quoted(version.image)} is not supported; expected v1 or v1.1`, version.startOffset);
  }
  const others = all(items, "other");
  checkOthers(others, warn);
  const states = single(items, "states");
  const declaredStates = states && countOf(states.count, MAX_STATES, "states");
  const starts = all(items, "start").map((start) => start.states.map((state) => stateOf(state, declaredStates)));
  const alphabet = readAlphabet(single(items, "propositions"), others, warn);
  const aliases = new Map<string, Label>();
  for (const { name, label } of all(items, "alias")) {
    if (aliases.has(name.image)) throw new Fault(`alias ${quoted(name.image)} is defined twice`, name.startOffset);
    aliases.set(name.image, labelOf(label, alphabet, aliases));
  }
  const acceptance = single(items, "acceptance");
  if (!acceptance) throw new Fault("the header has no Acceptance:", body.startOffset);
  const declaredSets = countOf(acceptance.count, MAX_SETS, "acceptance sets");
  const name = single(items, "name");
  const claimed = others.find(({ header }) => header.image === "acc-name:")?.values[0]?.image;
  return {
    alphabet,
    aliases,
    declaredStates,
    starts,
    condition: named(readCondition(acceptance.condition, declaredSets), claimed),
    name: name && unquote(name.name.image),
    preferParity: claimed === "parity",
  };
}
